#pragma once

#include <optional>
#include <vector>

#include "framework/core/options.hpp"
#include "framework/core/problem.hpp"

namespace continuo {

/// Derivatives of a problem's residual by second-order differences: central where possible, and one-sided
/// beside a limit of the range or a place where H is undefined. `scales` holds the typical sizes of u and t.
template <Scalar T>
class FiniteDifferences {
 public:
  /// Writes out.du, given out.residual. With a sparsity pattern, columns that share no row share evaluations.
  void jacobian(Problem<T>& problem, const Vector<T>& u, double t, const arma::vec& scales,
                Linearization<T>& out);
  /// Writes out.dt, given out.residual.
  void parameter_derivative(Problem<T>& problem, const Vector<T>& u, double t, const arma::vec& scales,
                            const Range& range, Linearization<T>& out);

 private:
  void colour(const Problem<T>& problem, arma::uword n);
  template <class Evaluate>
  void differentiate(const Vector<T>& centre, Evaluate evaluate);

  std::optional<arma::sp_mat> pattern_;
  std::vector<std::vector<arma::uword>> colours_;
  arma::vec widths_;
  Vector<T> moved_;
  Vector<T> ahead_;
  Vector<T> behind_;
  Vector<T> change_;
};

}  // namespace continuo
