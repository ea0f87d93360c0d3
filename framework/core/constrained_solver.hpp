#pragma once

#include <optional>

#include "framework/core/linear_solver.hpp"

namespace continuo {

/// Solves [D_u H, dH/dt; c] x = b for a constraint row c, through any LinearSolver.
///
/// A real system is factorized with its border, so it stays accurate at a fold, where D_u H is singular.
/// In a complex one t is real and the row is Re(c^H x), which no complex matrix expresses: t is eliminated.
template <Scalar T>
class ConstrainedSolver {
 public:
  explicit ConstrainedSolver(LinearSolver<T>& solver) : solver_(solver) {}

  /// c = (0, ..., 0, sign)
  void hold_parameter(double sign);
  /// c = factor * weights % tangent
  void hold_plane(const Vector<T>& tangent, const arma::vec& weights, double factor);
  double along(const Vector<T>& v) const;

  /// Says that the linearization has changed.
  void invalidate() { factorized_.reset(); }
  /// Overwrites b, of n + 1 entries, with x.
  bool solve(const Linearization<T>& at, Vector<T>& b);
  std::optional<Determinant> determinant(const Linearization<T>& at);

 private:
  bool bordered() const { return !holds_parameter_ && std::same_as<T, double>; }
  bool factorize(const Linearization<T>& at);

  LinearSolver<T>& solver_;
  bool holds_parameter_ = true;
  double sign_ = 1;
  Vector<T> row_;
  /// Empty until the current matrix is tried, then whether that succeeded.
  std::optional<bool> factorized_;
  Jacobian<T> bordered_;
  Vector<T> head_;
  Vector<T> du_dt_;
};

}  // namespace continuo
