#pragma once

#include <string>
#include <vector>

#include "framework/config/module.hpp"
#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// A tensor or hypergraph, and how it was read.
struct TensorInput {
  TensorData data{};
  /// The file's name, for messages.
  std::string source{};
  /// The format's name, as problem.format takes it.
  std::string format{};
  /// For the summary, such as "FROSTT coordinates, 1-based, gzip".
  std::string description{};
  /// The number by which the file calls a tensor's first index, for labels and messages.
  Index index_base = 1;
  std::vector<std::string> warnings{};
};

/// With `nonnegative`, a negative entry of a text file is refused with its line.
enum class Signs { any, nonnegative };

/// problem.input, and the keys that say how to read it.
namespace keys {
extern const Key<std::filesystem::path> input;
}
std::vector<KeyInfo> input_keys();
/// The sections in which a tensor can be typed into the configuration.
std::vector<OpenSection> input_sections();

/// Reads the input that the settings name. Throws InputError if it is missing, malformed or ambiguous.
TensorInput read_input(const Settings& settings, Signs signs, Progress& progress);

}  // namespace continuo
