#pragma once

#include <optional>
#include <stop_token>

#include "framework/core/constrained_solver.hpp"
#include "framework/core/finite_differences.hpp"
#include "framework/core/options.hpp"
#include "framework/core/problem.hpp"
#include "framework/core/summary.hpp"

namespace continuo {

/// A problem as strategies see it: H(x) = 0 for x = (u, t), with one more row c that makes it square. Updates
/// keep c . x fixed. That row holds t under the natural parametrization, and is the tangent under arclength.
template <Scalar T = double>
class System {
 public:
  System(Problem<T>& problem, LinearSolver<T>& solver) : problem_(problem), solver_(solver) {}

  /// Computes the residual at x. The latest Jacobian stays in use.
  Failure evaluate(const Vector<T>& x);
  /// Computes the residual and the Jacobian at x. It is factorized when first needed.
  Failure linearize(const Vector<T>& x);
  /// The update -J^-1 H, from the latest Jacobian and the latest residual.
  Failure newton_update(Vector<T>& update);
  /// The right side of the Davidenko equation at x: J * slope = 0 with c . slope = 1.
  /// A Jacobian computed within the scaled distance `reuse` of x is used again.
  Failure slope(const Vector<T>& x, Vector<T>& slope, double reuse = 0);

  /// c . v: how far a displacement advances the path, in the units of a step's size.
  double along(const Vector<T>& v) const { return solver_.along(v); }
  /// The scaled inner product: the mean over the unknowns, plus the parameter's term.
  double dot(const Vector<T>& a, const Vector<T>& b) const;
  double norm(const Vector<T>& v) const { return std::sqrt(dot(v, v)); }
  double distance(const Vector<T>& a, const Vector<T>& b) const;

  const Vector<T>& residual() const { return linearization_.residual; }
  /// The problem's own measure of the latest residual, if it has one.
  std::optional<double> error() const { return problem_.error(u_, t_, residual()); }
  const Linearization<T>& linearization() const { return linearization_; }
  Problem<T>& problem() { return problem_; }
  /// Whether x is finite, in range and admissible.
  Failure check(const Vector<T>& x);

  // The rest is for the Tracker and for event location, which set the stage for the strategies.

  void reset(arma::uword unknowns, Range range, std::stop_token stop);
  /// The typical size of each entry of x.
  void set_scales(const arma::vec& scales);
  const arma::vec& scales() const { return scales_; }
  const Range& range() const { return range_; }
  /// Updates keep t fixed, and slopes have dt = sign.
  void hold_parameter(double sign) { solver_.hold_parameter(sign); }
  /// Updates are orthogonal to `tangent`, and slopes have unit length along it.
  void hold_plane(const Vector<T>& tangent);
  /// The determinant of the latest Jacobian with the row c, where the solver gives one.
  std::optional<Determinant> determinant();
  /// Forgets the latest Jacobian, as after a change of chart.
  void invalidate() { linearized_at_.back() = arma::datum::nan; }
  /// Solves with the latest Jacobian and the row c, for a right side of n + 1 entries.
  Failure solve(Vector<T>& right_side);
  /// Whether the latest Jacobian came from finite differences.
  bool differenced() const { return differenced_; }
  std::size_t linear_solves() const { return linear_solves_; }

 private:
  Failure check_residual() const;
  void check_shapes() const;

  Problem<T>& problem_;
  ConstrainedSolver<T> solver_;
  FiniteDifferences<T> differences_;
  Range range_;
  std::stop_token stop_;
  arma::vec scales_;
  arma::vec weights_;
  Vector<T> u_;
  double t_ = 0;
  Linearization<T> linearization_;
  Vector<T> linearized_at_;
  bool differenced_ = false;
  bool differenced_dt_ = false;
  std::size_t linear_solves_ = 0;
};

}  // namespace continuo
