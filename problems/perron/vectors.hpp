#pragma once

#include <algorithm>
#include <array>
#include <mutex>
#include <numeric>
#include <span>

#include "framework/core/scalar.hpp"
#include "problems/tensor/parallel.hpp"
#include "problems/tensor/random_tensor.hpp"

namespace continuo {

/// The entries [first, last) of a standard or an Armadillo vector.
template <class Entries>
auto part_of(Entries& entries, std::size_t first, std::size_t last) {
  return std::span{entries.begin() + static_cast<std::ptrdiff_t>(first), last - first};
}

/// to = from, with each thread on the part that it has in other loops.
inline void copy_by_parts(const arma::vec& from, arma::vec& to) {
  to.set_size(from.n_elem);
  parallel_ranges(from.n_elem, static_cast<double>(from.n_elem), [&](std::size_t first, std::size_t last) {
    std::ranges::copy(part_of(from, first, last), to.begin() + first);
  });
}

/// BLAS's would depend on the number of threads in its last bits.
inline double serial_dot(std::span<const double> a, std::span<const double> b) {
  std::array<double, 8> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= a.size(); i += sums.size()) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < a.size(); ++i) sums[0] += a[i] * b[i];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

inline double largest_size(const arma::vec& v) {
  double largest = 0;
  std::mutex mutex;
  parallel_ranges(v.n_elem, static_cast<double>(v.n_elem), [&](std::size_t first, std::size_t last) {
    double size = 0;
#pragma omp simd reduction(max : size)
    for (std::size_t i = first; i < last; ++i) size = std::abs(v[i]) > size ? std::abs(v[i]) : size;
    const std::scoped_lock lock(mutex);
    largest = std::max(largest, size);
  });
  return largest;
}

/// The largest entry less the smallest.
inline double range_of(std::span<const double> v) {
  double low = v[0];
  double high = v[0];
#pragma omp simd reduction(min : low) reduction(max : high)
  for (std::size_t i = 1; i < v.size(); ++i) {
    low = v[i] < low ? v[i] : low;
    high = v[i] > high ? v[i] : high;
  }
  return high - low;
}

/// The most that an update changes the ratio of two entries of x, in logarithms. Its last entry is t.
inline double extent_of(const arma::vec& update) { return range_of({update.memptr(), update.n_elem - 1}); }

/// Numbers from 0 to `size` that follow no pattern, and are the same in every run.
inline arma::vec fixed_noise(std::size_t n, double size) {
  arma::vec noise(n);
  for (std::size_t i = 0; i < n; ++i) noise[i] = size * 0x1p-64 * static_cast<double>(split_mix(0, i));
  return noise;
}

}  // namespace continuo
