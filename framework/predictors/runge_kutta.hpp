#pragma once

#include <memory>

#include "framework/core/strategies.hpp"

namespace continuo {

/// The classical Runge-Kutta step on the Davidenko equation: three linear solves.
template <Scalar T = double>
std::shared_ptr<Predictor<T>> make_rk4_predictor();

/// The Dormand-Prince 5(4) step on the Davidenko equation: six linear solves, and an error estimate.
template <Scalar T = double>
std::shared_ptr<Predictor<T>> make_dopri5_predictor();

}  // namespace continuo
