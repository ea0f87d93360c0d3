#include "problems/perron/positive_pair.hpp"

#include <fmt/core.h>

#include "framework/config/step_logger.hpp"
#include "framework/core/tracker.hpp"
#include "problems/perron/least_work_solver.hpp"
#include "problems/perron/log_homotopy.hpp"

namespace continuo {

Estimate positive_pair(const Tensor& tensor, std::vector<Wide> start, double beaten_below,
                       PerronSession& session, const std::function<void(const std::vector<Wide>&)>& save) {
  constexpr int most_rounds = 8;
  Estimate estimate;
  const auto after_pass = [&, work = tensor.profile().work](const LogHomotopy::Best& best, Bracket bracket) {
    estimate.convergence.record(bracket, work, session);
    if (session.checkpoints.due()) save(best.x);
  };
  LogHomotopy problem(tensor, std::move(start), after_pass, beaten_below);
  const LogHomotopy::Best& best = problem.best();

  TrackerOptions options = session.options;
  options.final_tolerance = problem.quotients().spread_for(session.options.final_tolerance);
  const auto finished = [&] { return best.spread <= options.final_tolerance || problem.beaten(); };
  StepLogger<double> logger(session.progress);
  Summary<double> summary{.reason = Termination::range};
  // The corrector also checks a start that is a solution already.
  const bool doubtful = finished() && !problem.beaten() && problem.may_hide_weak_links();
  for (int round = 0; round < most_rounds && (!finished() || (round == 0 && doubtful)); ++round) {
    const double spread_before = best.spread;
    if (round > 0) problem.restart_from_best();
    Strategies<double> strategies = session.strategies();
    if (round == 0)
      problem.shortcut().open = dynamic_cast<LeastWorkSolver*>(strategies.solver.get()) != nullptr;
    Tracker<double> tracker(problem, options, std::move(strategies));
    tracker.add_observer(logger);
    summary = tracker.run({arma::vec(tensor.dimension(), arma::fill::zeros), 0});
    session.counts += summary.counts;
    const bool stopped =
        summary.reason == Termination::interrupted || summary.reason == Termination::max_steps;
    if (stopped || !(best.spread < spread_before / 2)) break;
  }

  session.counts.linear_solves += problem.shortcut().solves;
  estimate.x = best.x;
  estimate.eigenvalue = best.eigenvalue;
  estimate.bracket = problem.beaten() ? estimate.convergence.narrowest : best.bracket;
  estimate.uncertainty = problem.uncertainty();
  estimate.steps = logger.steps();
  if (finished()) return estimate;
  if (summary.reason == Termination::interrupted) {
    if (session.checkpoints.due()) save(best.x);
    estimate.status = Status::interrupted;
    estimate.message = "interrupted";
  } else if (best.spread > widest_acceptable) {
    estimate.status = Status::failed;
    estimate.message = fmt::format("did not converge: the quotients still differ by {:.1e}. {}", best.spread,
                                   summary.message());
  }
  return estimate;
}

}  // namespace continuo
