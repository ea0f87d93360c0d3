#pragma once

#include <optional>

#include "framework/core/linearization.hpp"

namespace continuo {

/// A real determinant, as sign * exp(log_abs), since it leaves the range of a double for modest sizes.
struct Determinant {
  int sign = 0;
  double log_abs = 0;

  Determinant& operator*=(double factor) {
    sign *= static_cast<int>(factor > 0) - static_cast<int>(factor < 0);
    log_abs += std::log(std::abs(factor));
    return *this;
  }
};

/// Solves linear systems with one matrix at a time.
template <Scalar T = double>
class LinearSolver {
 public:
  virtual ~LinearSolver() = default;

  /// Prepares to solve with an n by n matrix, which stays unchanged until the last such solve.
  /// Returns false if it is singular. Throws InputError if the solver cannot take this form or size of
  /// matrix.
  virtual bool factorize(const Jacobian<T>& matrix, arma::uword n) = 0;

  /// Overwrites the right side with the solution. Returns false if none was found.
  virtual bool solve(Vector<T>& right_side) = 0;

  /// Of the real matrix last factorized, if the method yields it. Branch points are found from it.
  virtual std::optional<Determinant> determinant() { return std::nullopt; }
};

}  // namespace continuo
