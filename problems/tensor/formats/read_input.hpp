#pragma once

#include <string>
#include <vector>

#include "framework/config/module.hpp"
#include "problems/tensor/formats/tensor_input.hpp"

namespace continuo {

/// problem.input, and the keys that say how to read it.
namespace keys {
extern const Key<std::filesystem::path> input;
}
std::vector<KeyInfo> input_keys();
/// The sections in which a tensor can be typed into the configuration.
std::vector<OpenSection> input_sections();

/// Reads the input that the settings name. Throws InputError if it is missing, malformed or ambiguous.
/// A tensor comes back with two or more equal sides, and a hypergraph with an edge. The values of a
/// DenseArray are left for the caller's first pass to check, and only those in `share` of its slowest index
/// may be used.
TensorInput read_input(const Settings& settings, Signs signs, Progress& progress, Share share = {});

/// The same, with nothing done to suit a solver.
TensorInput read_as_written(const Settings& settings, Signs signs, Progress& progress, Share share = {});

}  // namespace continuo
