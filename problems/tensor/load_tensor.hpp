#pragma once

#include <string>
#include <vector>

#include "problems/tensor/formats/read_input.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The tensor that a run's settings name, ready for use.
struct LoadedTensor {
  Tensor::Pointer tensor{};
  /// One for each index: a hypergraph's nodes, or the numbers by which the file calls them.
  std::vector<std::string> labels{};
  /// For the summary, such as "order 3, dimension 20, dense (NumPy array)".
  std::string description{};
  /// The file's name, for messages.
  std::string source{};
  std::vector<std::string> warnings{};
  double read_seconds = 0;
  bool hypergraph = false;
};

/// The keys of a module that calls load_tensor, input_keys() included. Its sections are input_sections().
std::vector<KeyInfo> tensor_keys();

/// What each of a run's processes holds. With `split`, only rank 0 returns from load_tensor and solves, while
/// the others serve its tensor. The module must then make no other use of the communicator.
enum class Sharing { whole, split };

/// Reads or generates the input, and checks it. Throws InputError if its sides are unequal, its order is
/// below 2, or an entry is not finite or has a sign that is not allowed.
LoadedTensor load_tensor(const Run& run, Signs signs, Sharing sharing = Sharing::whole);

/// The same for data in memory. A dense array is not copied, and a hypergraph gives its adjacency tensor.
Tensor::Pointer make_tensor(TensorData data, Signs signs = Signs::any);

}  // namespace continuo
