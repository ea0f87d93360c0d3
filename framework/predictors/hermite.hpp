#pragma once

#include "framework/predictors/euler.hpp"

namespace continuo {

/// The value at s of the cubic that has a's position and direction at 0, and b's at `span`, where s is the
/// advance that System::along measures.
template <Scalar T>
void hermite_cubic(const System<T>& system, const Point<T>& a, const Point<T>& b, double span, double s,
                   Vector<T>& out) {
  const double r = s / span;
  const double of_chord = r * r * (3 - 2 * r);
  const double of_a = s * (1 - r) * (1 - r) / system.along(a.tangent);
  const double of_b = s * r * (r - 1) / system.along(b.tangent);
  out.set_size(a.x.n_elem);
  for (arma::uword i = 0; i < out.n_elem; ++i) {
    out[i] = a.x[i] + (of_chord * (b.x[i] - a.x[i]) + of_a * a.tangent[i] + of_b * b.tangent[i]);
  }
}

/// Extends the cubic through the last two points and their tangents, at no cost in linear solves. It falls
/// back to Euler's rule on the first step, and where the last step was far shorter or turned a corner.
template <Scalar T = double>
class HermitePredictor final : public Predictor<T> {
 public:
  Prediction predict(System<T>& system, const PathState<T>& path, double step, Vector<T>& guess) override {
    if (!path.previous.tangent.empty() && system.along(path.previous.tangent) > 0.85) {
      guess = path.previous.x;
      guess -= path.current.x;
      if (const double span = system.along(guess); step < -8 * span) {
        hermite_cubic(system, path.current, path.previous, span, step, guess);
        return {.order = 3};
      }
    }
    return EulerPredictor<T>().predict(system, path, step, guess);
  }
};

}  // namespace continuo
