#pragma once

#include <optional>
#include <vector>

#include "framework/config/module.hpp"
#include "problems/spectra/eigen_solver.hpp"
#include "problems/tensor/load_tensor.hpp"

// What z_eigen, h_eigen and pagerank do alike.

namespace continuo::spectra {

/// The keys for reading a tensor and for the search.
std::vector<KeyInfo> spectrum_keys();

/// The engine's settings for the paths to all eigenpairs.
void set_path_defaults(Settings& settings);

/// Those for one real curve, from t = 0 to `end`.
void set_curve_defaults(Settings& settings, double end);

/// All eigenpairs, or only an extreme one. Throws InputError if that takes more than problem.max_paths.
Result find_eigenpairs(const Run& run, Eigenproblem kind, const LoadedTensor& input,
                       std::optional<Extreme> extreme);

}  // namespace continuo::spectra
