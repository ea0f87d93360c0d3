#pragma once

#include "framework/config/result.hpp"
#include "problems/spectra/spectrum.hpp"
#include "problems/tensor/load_tensor.hpp"

namespace continuo::spectra {

/// Puts the input first in the result: its summary line, warnings, read time, order, dimension and labels.
void describe_input(const LoadedTensor& input, Result& result);

/// Sets `eigenpairs` and `complex_eigenpairs`, the main vector, and the summary's list of real pairs.
/// An eigenvalue that a double cannot hold makes the result fail.
void report_pairs(const std::vector<Eigenpair>& real, const std::vector<Eigenpair>& complex,
                  const std::vector<std::string>& labels, Result& result);

/// Sets `paths` and its summary line.
void report_paths(const PathCounts& paths, Result& result);

/// A summary line on the first branch's folds, if it has any.
void report_folds(const Diagram& diagram, Result& result);

/// Summary lines for the largest entries of a ranking.
void report_top_entries(const LabelledVector& ranking, Result& result);

}  // namespace continuo::spectra
