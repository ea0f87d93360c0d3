#include "framework/core/strategies.hpp"

#include "framework/correctors/newton.hpp"
#include "framework/linear/auto_solver.hpp"
#include "framework/predictors/hermite.hpp"
#include "framework/step_control/curvature.hpp"

namespace continuo {

template <Scalar T>
Strategies<T> with_defaults(Strategies<T> strategies) {
  if (!strategies.predictor) strategies.predictor = std::make_shared<HermitePredictor<T>>();
  if (!strategies.corrector) strategies.corrector = std::make_shared<Newton<T>>();
  if (!strategies.controller) strategies.controller = std::make_shared<CurvatureController>();
  if (!strategies.solver) strategies.solver = std::make_shared<AutoSolver<T>>();
  return strategies;
}

template Strategies<double> with_defaults(Strategies<double>);
template Strategies<Complex> with_defaults(Strategies<Complex>);

}  // namespace continuo
