#include "problems/perron/solve.hpp"

#include "framework/predictors/constant.hpp"
#include "problems/perron/automatic.hpp"
#include "problems/perron/leap.hpp"
#include "problems/perron/least_work_solver.hpp"
#include "problems/perron/power_newton.hpp"

namespace continuo {

PerronSession default_session(const PerronOptions& options) {
  // Neither has any state, so all threads may share them.
  static Progress silent;
  static Checkpoints none;
  const TrackerOptions tracking{
      .parametrization = Parametrization::natural,
      .max_norm = 1e300,
      .step = {.initial = 1, .min = 0.005, .max = 1},
      .corrector = {.tolerance = 0.1, .max_iterations = 200, .max_contraction = HUGE_VAL},
      .final_tolerance = options.tolerance,
      .correct_start = false,
      .stop = options.stop};
  tracking.validate();
  const auto strategies = [] {
    return Strategies<double>{std::make_shared<ConstantPredictor<double>>(), std::make_shared<PowerNewton>(),
                              std::make_shared<Leap>(), std::make_shared<LeastWorkSolver>()};
  };
  return {tracking, strategies, silent, none};
}

PerronPair perron(const Tensor& tensor, const PerronOptions& options) {
  PerronSession session = default_session(options);
  PerronSolution solution = solve_automatic(tensor, session);
  Estimate& estimate = solution.estimate;
  auto [vector, log_vector] = unit_vector(estimate.x);
  return {.converged = estimate.status == Status::ok,
          .message = std::move(estimate.message),
          .warnings = std::move(solution.warnings),
          .eigenvalue = estimate.eigenvalue,
          .bracket = estimate.bracket,
          .vector = std::move(vector),
          .log_vector = std::move(log_vector),
          .weakly_irreducible = solution.weakly_irreducible,
          .block = std::move(solution.block),
          .unique = solution.unique,
          .counts = session.counts};
}

}  // namespace continuo
