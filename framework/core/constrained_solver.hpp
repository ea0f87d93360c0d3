#pragma once

#include <optional>

#include "framework/core/linear_solver.hpp"

namespace continuo {

/// Solves [D_u H, dH/dt; c] x = b for a constraint row c, through any LinearSolver. It stays accurate at a
/// fold, where D_u H is singular.
///
/// A real matrix that is dense or matrix-free is handed over with its border. A dense row would fill a sparse
/// factorization, and no complex matrix expresses the row Re(c^H x) with a real t. In those cases t is
/// eliminated, and iterative refinement restores the digits that this cancels.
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
  void invalidate() { method_ = Method::unprepared; }
  /// Overwrites b, of n + 1 entries, with x.
  bool solve(const Linearization<T>& at, Vector<T>& b);
  std::optional<Determinant> determinant(const Linearization<T>& at);

 private:
  enum class Method { unprepared, singular, fixed_parameter, elimination, border };

  void prepare(const Linearization<T>& at);
  bool prepare_elimination(const Linearization<T>& at);
  bool prepare_border(const Linearization<T>& at);
  bool solve_with_fixed_parameter(const Linearization<T>& at, Vector<T>& b);
  std::optional<double> eliminate(Vector<T>& b);
  bool solve_by_elimination(const Linearization<T>& at, Vector<T>& b);
  bool solve_with_border(Vector<T>& b);

  LinearSolver<T>& solver_;
  Method method_ = Method::unprepared;
  bool holds_parameter_ = true;
  double sign_ = 1;
  Vector<T> row_;
  arma::vec weights_;
  Jacobian<T> bordered_;
  /// What each row of `bordered_` was multiplied by.
  arma::vec row_factors_;
  /// (D_u H)^-1 dH/dt, and the pivot c_t - c_u . drift that is left for t.
  Vector<T> drift_;
  double pivot_ = 0;
  Vector<T> head_;
  Vector<T> image_;
  Vector<T> right_side_;
  Vector<T> defect_;
};

}  // namespace continuo
