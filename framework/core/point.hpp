#pragma once

#include "framework/core/scalar.hpp"

namespace continuo {

/// Where a path begins.
template <Scalar T = double>
struct Start {
  Vector<T> u{};
  double t = 0;
};

/// A point of a path. Both vectors have n + 1 entries, the unknowns and then the parameter, so that a
/// strategy works the same under every parametrization.
template <Scalar T = double>
struct Point {
  Vector<T> x{};
  /// Points the way of travel, and a step of size h moves by about h * tangent. Empty when nothing needs it.
  Vector<T> tangent{};

  Vector<T> u() const { return x.head(x.n_elem - 1); }
  double t() const { return std::real(x.back()); }
};

}  // namespace continuo
