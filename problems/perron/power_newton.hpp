#pragma once

#include "framework/core/strategies.hpp"

namespace continuo {

/// The corrector for LogHomotopy. It takes accelerated power steps while their observed rate promises to
/// finish sooner than Newton's method would, and Newton steps after that. Only those count as iterations.
class PowerNewton final : public Corrector<double> {
 public:
  Correction correct(System<double>& system, const Accuracy& accuracy, arma::vec& x) override;
};

}  // namespace continuo
