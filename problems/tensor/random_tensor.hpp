#pragma once

#include <cstdint>

#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// The paper's third example: entries uniform in [0, 1), plus gamma on the diagonal.
struct RandomTensor {
  std::size_t order = 3;
  std::size_t dimension = 20;
  double gamma = 0;
  std::uint64_t seed = 1;
};

/// Each entry depends only on the seed and its position, not on the number of threads. Throws InputError if
/// the tensor is larger than the machine's memory.
DenseArray generate(const RandomTensor& recipe);

}  // namespace continuo
