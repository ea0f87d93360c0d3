#pragma once

#include <optional>
#include <vector>

#include "framework/core/linearization.hpp"
#include "framework/core/point.hpp"

namespace continuo {

/// The system H(u, t) = 0, with as many equations as unknowns. Only the residual is required.
/// An object serves one thread at a time, so it may keep workspace.
template <Scalar T = double>
class Problem {
 public:
  virtual ~Problem() = default;

  /// Writes H(u, t) to `out`, which has the size of u. An entry that is not finite means "undefined here".
  virtual void residual(const Vector<T>& u, double t, Vector<T>& out) = 0;

  /// Writes the residual and its derivatives, and returns true. By default they come from finite differences.
  virtual bool linearize(const Vector<T>& /*u*/, double /*t*/, Linearization<T>& /*out*/) { return false; }

  /// Where D_u H can be nonzero. With a pattern, finite differences are coloured and give a sparse matrix.
  virtual std::optional<arma::sp_mat> sparsity() const { return std::nullopt; }

  /// False outside the set where solutions are wanted, such as the positive orthant. H is not evaluated
  /// there.
  virtual bool admissible(const Vector<T>& /*u*/, double /*t*/) const { return true; }

  /// The problem's own measure of convergence, which correctors compare with their tolerance.
  /// Without one they use the scaled length of their update.
  virtual std::optional<double> error(const Vector<T>& /*u*/, double /*t*/,
                                      const Vector<T>& /*residual*/) const {
    return std::nullopt;
  }

  /// The typical size of each unknown. Without them the tracker scales as it goes.
  virtual std::optional<arma::vec> scales() const { return std::nullopt; }

  /// Called after each accepted step. A problem that moves to new coordinates rewrites both points in them,
  /// with their tangents where present.
  virtual void change_chart(Point<T>& /*current*/, Point<T>& /*previous*/) {}

  /// True if H is the right side of du/dtime = H(u, t), so that stability and Hopf points have a meaning.
  virtual bool differential() const { return false; }

  /// The rows i of a differential problem that are constraints, 0 = H_i, with u_i as their unknowns.
  virtual std::vector<arma::uword> algebraic_rows() const { return {}; }
};

}  // namespace continuo
