#pragma once

#include <optional>

#include "framework/core/options.hpp"
#include "framework/core/path_state.hpp"

namespace continuo {

/// Chooses the typical size of each entry of x = (u, t), so that lengths and tolerances do not depend on
/// units.
///
/// An unknown that has reached the magnitude M has the scale max(|u|, min(1, M), M / 1000): large values are
/// measured relatively, and one that passes through zero keeps a floor. The parameter has max(|t|, 1), or the
/// width of its range if that is less.
///
/// An entry that varies by a tiny part of its scale turns each fold into a hairpin. Once steps have become
/// very short, such an entry's scale shrinks towards the variation that it has shown.
class Scaling {
 public:
  /// `fixed` holds the problem's own scales of u, if it has them.
  void reset(std::optional<arma::vec> fixed, arma::uword unknowns, Range range);

  /// Raises `magnitudes` to cover x, and returns the scales there.
  template <Scalar T>
  const arma::vec& update(const Vector<T>& x, arma::vec& magnitudes);

  /// The same at the current point of a path by arclength, which also learns from the path's shape.
  const arma::vec& adapt(PathState<double>& path);

  /// The magnitudes at a start, from the solution, the guess that led to it, and its tangent if it has one.
  template <Scalar T>
  arma::vec first_magnitudes(const Vector<T>& guess, const Point<T>& start) const;

 private:
  double parameter_scale(double t) const;

  bool fixed_ = false;
  Range range_;
  arma::vec scales_;
};

}  // namespace continuo
