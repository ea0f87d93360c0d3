#pragma once

#include <random>

#include "framework/core/scalar.hpp"

namespace continuo {

/// A vector in general position, the same on every run: entry i has a random sign, and a size between
/// sizes[i] / 2 and sizes[i].
template <Scalar T = double>
Vector<T> generic_vector(const arma::vec& sizes, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Vector<T> vector(sizes.n_elem);
  for (arma::uword i = 0; i < sizes.n_elem; ++i) {
    const double uniform = static_cast<double>(random() >> 11) * 0x1p-53;
    vector[i] = sizes[i] * (uniform < 0.5 ? uniform - 1 : uniform);
  }
  return vector;
}

}  // namespace continuo
