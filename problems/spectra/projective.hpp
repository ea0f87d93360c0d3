#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "framework/core/scalar.hpp"

// An eigenvector stands for all its multiples. A point u = (x, lambda) has n + 1 entries.

namespace continuo::spectra {

/// A x^(m-1) = lambda x, or A x^(m-1) = lambda x^[m-1] with the power taken entry by entry.
enum class Eigenproblem { z, h };

template <Scalar T>
T integer_power(T base, std::size_t exponent) {
  T result = exponent % 2 == 1 ? base : T{1};
  for (exponent /= 2; exponent > 0; exponent /= 2) {
    base *= base;
    if (exponent % 2 == 1) result *= base;
  }
  return result;
}

/// The sum of conj(a_i) b_i over the first n entries.
inline Complex inner(const Vector<Complex>& a, const Vector<Complex>& b, std::size_t n) {
  Complex sum = 0;
  for (std::size_t i = 0; i < n; ++i) sum += std::conj(a[i]) * b[i];
  return sum;
}

inline double length(const Vector<Complex>& a, std::size_t n) { return std::sqrt(inner(a, a, n).real()); }

/// The least |a - c b| over |c| = 1, for unit vectors in the first n entries.
double projective_distance(const Vector<Complex>& a, const Vector<Complex>& b, std::size_t n);

/// A unit vector that is known to within a radius.
struct Ball {
  Vector<Complex> center{};
  double radius = 0;
};

/// The places of the balls, in groups that are connected by overlaps. Groups and their members are sorted.
std::vector<std::vector<std::size_t>> overlapping_groups(std::span<const Ball> balls, std::size_t n);

}  // namespace continuo::spectra
