#include "framework/config/registry.hpp"
#include "framework/correctors/broyden.hpp"
#include "framework/correctors/chord.hpp"
#include "framework/correctors/damped_newton.hpp"
#include "framework/correctors/newton.hpp"
#include "framework/linear/auto_solver.hpp"
#include "framework/predictors/hermite.hpp"
#include "framework/predictors/runge_kutta.hpp"
#include "framework/predictors/secant.hpp"
#include "framework/step_control/curvature.hpp"
#include "framework/step_control/error.hpp"
#include "framework/step_control/fixed.hpp"
#include "framework/step_control/halve_double.hpp"
#include "framework/step_control/iterations.hpp"

namespace continuo {
namespace {

/// Adds a strategy from one generic function that installs it for either scalar type.
template <class Install>
void add_generic(Registry& registry, StrategyKind kind, StrategyInfo info, Install install) {
  registry.add(StrategyEntry{kind, std::move(info), install, install});
}

void add_predictors(Registry& registry) {
  registry.add<ConstantPredictor>({"constant", "Moves the parameter and keeps the unknowns."});
  registry.add<EulerPredictor>({"euler", "Follows the tangent."});
  registry.add<SecantPredictor>({"secant", "Extends the line through the last two points."});
  registry.add<HermitePredictor>({"hermite", "Extends the cubic through the last two points and tangents."});
  add_generic(registry, StrategyKind::predictor, {"rk4", "A classical Runge-Kutta step along the tangents."},
              []<Scalar T>(const Settings&, Strategies<T>& out) { out.predictor = make_rk4_predictor<T>(); });
  add_generic(
      registry, StrategyKind::predictor, {"dopri5", "A Dormand-Prince step, with an error estimate."},
      []<Scalar T>(const Settings&, Strategies<T>& out) { out.predictor = make_dopri5_predictor<T>(); });
}

void add_correctors(Registry& registry) {
  registry.add<Newton>({"newton", "Newton's method."});
  registry.add<DampedNewton>({"damped_newton", "Newton's method, with updates halved until they help."});
  registry.add<Chord>({"chord", "Newton's method with the first Jacobian kept."});
  registry.add<Broyden>({"broyden", "The first Jacobian, improved by rank-one updates."});
}

void add_controllers(Registry& registry) {
  constexpr auto kind = StrategyKind::step_controller;
  const Key<std::int64_t> iterations{
      "step.iterations", "4", "The corrector iterations to aim at.", {.low = 2, .high = 1000}};
  const Key<double> angle{"step.angle",
                          "0.15",
                          "The angle between successive tangents to aim at, in radians.",
                          {.low = 0, .high = 0.75, .excludes_low = true}};
  const Key<double> error{"step.error", "1e-3", "The scaled error of the predictor to aim at.", positive};

  registry.add<FixedController>({"fixed", "Every step has the size step.initial."});
  registry.add<HalveDoubleController>(
      {"halve_double", "Halves after more than three corrector iterations; doubles after two uncut steps."});
  add_generic(registry, kind, {"iterations", "Aims at a number of corrector iterations.", {iterations}},
              [iterations](const Settings& settings, auto& out) {
                out.controller =
                    std::make_shared<IterationsController>(static_cast<int>(settings[iterations]));
              });
  add_generic(
      registry, kind,
      {"curvature", "Aims at an angle between tangents, and at a quickly contracting corrector.", {angle}},
      [angle](const Settings& settings, auto& out) {
        out.controller = std::make_shared<CurvatureController>(settings[angle]);
      });
  add_generic(
      registry, kind,
      {"error", "Aims at an error of the predictor: its own estimate, or else the correction.", {error}},
      [error](const Settings& settings, auto& out) {
        out.controller = std::make_shared<ErrorController>(settings[error]);
      });
}

template <template <Scalar> class Solver>
void add_with_krylov_keys(Registry& registry, std::string name, std::string help) {
  const Key<double> tolerance{"linear.tolerance",
                              "1e-10",
                              "GMRES's residual, relative to the right side.",
                              {.low = 0, .high = 0.5, .excludes_low = true}};
  const Key<std::int64_t> restart{
      "linear.restart", "60", "The most vectors that GMRES keeps.", {.low = 1, .high = 10'000}};
  const Key<std::int64_t> most{"linear.max_iterations", "2000", "The most iterations of GMRES.", positive};
  add_generic(registry, StrategyKind::linear_solver,
              {std::move(name), std::move(help), {tolerance, restart, most}},
              [=]<Scalar T>(const Settings& settings, Strategies<T>& out) {
                out.solver = std::make_shared<Solver<T>>(
                    KrylovOptions{settings[tolerance], static_cast<std::size_t>(settings[restart]),
                                  static_cast<std::size_t>(settings[most])});
              });
}

void add_linear_solvers(Registry& registry) {
  add_with_krylov_keys<AutoSolver>(registry, "auto", "The solver that suits the Jacobian's form and size.");
  registry.add<DenseSolver>({"dense", "LU by LAPACK, for up to 20,000 unknowns."});
  registry.add<SparseSolver>({"sparse", "Sparse LU by KLU, with its ordering and pivots reused."});
  add_with_krylov_keys<KrylovSolver>(registry, "krylov", "Preconditioned GMRES. It finds no branch points.");
}

}  // namespace

void register_builtin_strategies(Registry& registry) {
  add_predictors(registry);
  add_correctors(registry);
  add_controllers(registry);
  add_linear_solvers(registry);
}

}  // namespace continuo
