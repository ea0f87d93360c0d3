#pragma once

#include <cstdint>

#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// Output number k of the SplitMix64 generator, which can be had without those before it.
inline std::uint64_t split_mix(std::uint64_t seed, std::uint64_t k) {
  std::uint64_t z = seed + (k + 1) * 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31U);
}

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
