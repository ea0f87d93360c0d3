#pragma once

#include <vector>

#include "framework/config/module.hpp"
#include "problems/spectra/eigen_homotopy.hpp"
#include "problems/spectra/path_end.hpp"

namespace continuo::spectra {

/// Follows every path of the homotopy, on all of the run's threads and processes, and keeps checkpoints.
/// Paths that fail or collide are followed again with more care; those that still do are lost. After a
/// request to stop, the rest stay pending. The ends do not depend on how the work was shared or resumed.
std::vector<PathEnd> follow_all_paths(const Run& run, const EigenHomotopy& homotopy);

/// The steps of the first path, as a sample for the report and for --verbose.
std::vector<StepRecord> first_path_steps(const Run& run, const EigenHomotopy& homotopy);

/// The paths that reached an end, in groups that reached the same one.
std::vector<std::vector<std::size_t>> groups_by_end(const std::vector<PathEnd>& ends, std::size_t n);

}  // namespace continuo::spectra
