#include "problems/perron/sensitivity.hpp"

#include "problems/perron/anderson.hpp"
#include "problems/perron/session.hpp"
#include "problems/perron/vectors.hpp"

namespace continuo {

bool Sensitivity::nudge_dies_away(const arma::vec& x, double most_steps) {
  const arma::uword n = x.n_elem - 1;
  arma::vec nudged = x;
  nudged.head(n) += fixed_noise(n, 0.125);
  // Noise moves the mean of a part by about 0.05 / sqrt(n), and by as little as this once in 50,000 times.
  const double home = 1e-6 / std::sqrt(static_cast<double>(n));
  problem_.set_mode(LogHomotopy::Mode::probe);
  Anderson anderson;
  double distance = HUGE_VAL;
  for (int steps = 0; steps < most_steps && distance > home; ++steps) {
    if (system_.evaluate(nudged) != Failure::none) break;
    if (system_.error() <= tolerance_) {
      problem_.note_uncertainty(distance);
      break;
    }
    anderson.advance(nudged, system_.residual());
    distance = extent_of(nudged - x);
  }
  problem_.set_mode(LogHomotopy::Mode::exact);
  return distance <= home;
}

// Noise can miss the slowest mode by chance. So a long update, which is mostly that mode, is magnified once
// more.
double Sensitivity::moved_by_rounding(const arma::vec& x) {
  problem_.set_mode(LogHomotopy::Mode::noise);
  arma::vec update;
  const auto moved_by = [&](arma::vec noise) {
    problem_.noise() = std::move(noise);
    const bool solved =
        system_.evaluate(x) == Failure::none && system_.newton_update(update) == Failure::none;
    return solved ? extent_of(update) : 0;
  };
  const arma::uword n = x.n_elem - 1;
  double extent = moved_by(fixed_noise(n, 0x1p-51));
  if (extent > 1e-9 && extent <= tolerated_uncertainty)
    extent = std::max(extent, moved_by(update.head(n) * (0x1p-56 / extent)));
  problem_.set_mode(LogHomotopy::Mode::exact);
  return extent;
}

// A residual within the tolerance can be thousands of times its rounding error, and the error of x with it.
// Returns the error that is left.
double Sensitivity::settle(arma::vec& x, double rounding) {
  constexpr int most_steps = 30;
  const double negligible = std::clamp(10 * rounding, 1e-9, tolerated_uncertainty);
  arma::vec update;
  if (system_.evaluate(x) != Failure::none || system_.newton_update(update) != Failure::none) return 0;
  const double error = extent_of(update);
  if (error <= negligible) return error;

  arma::vec settled = x;
  for (int steps = 0; steps < most_steps; ++steps) {
    settled += update;
    if (system_.linearize(settled) != Failure::none || system_.newton_update(update) != Failure::none) break;
    if (extent_of(update) <= negligible && problem_.quotients().spread() <= tolerance_) {
      x = settled;
      problem_.prefer(x.head(x.n_elem - 1));
      return extent_of(update);
    }
  }
  return error;
}

void Sensitivity::gauge(arma::vec& x) {
  if (problem_.mode() == LogHomotopy::Mode::damped) {
    problem_.set_mode(LogHomotopy::Mode::exact);
    if (system_.linearize(x) != Failure::none) return;
  }
  double uncertainty = moved_by_rounding(x);
  if (uncertainty > 1e-12 && uncertainty <= tolerated_uncertainty)
    uncertainty = std::max(uncertainty, settle(x, uncertainty));
  problem_.note_uncertainty(uncertainty);
  system_.invalidate();
}

}  // namespace continuo
