#include "framework/core/summary.hpp"

#include <fmt/core.h>

namespace continuo {
namespace {

std::string_view advice(Failure failure, bool at_start) {
  if (failure == Failure::rank_deficient) {
    return "Replace a dependent equation by the quantity that it conserves, or fix the free unknown";
  }
  if (at_start) return "Try a start closer to a solution";
  switch (failure) {
    case Failure::undefined:
    case Failure::inadmissible:
      return "The curve may leave the problem's domain here; set path.range to stop before it";
    default:
      return "The curve may end here, or have a corner or a very tight turn; only path.parametrization = "
             "arclength passes a fold. Try rescaling the unknowns, another linear.type, or a larger "
             "corrector.tolerance if the residual is noisy";
  }
}

}  // namespace

std::string_view to_string(Termination reason) {
  switch (reason) {
    case Termination::range: return "range";
    case Termination::closed: return "closed";
    case Termination::unbounded: return "unbounded";
    case Termination::max_steps: return "max_steps";
    case Termination::interrupted: return "interrupted";
    case Termination::failed: break;
  }
  return "failed";
}

std::string_view describe(Failure failure) {
  switch (failure) {
    case Failure::undefined: return "the residual or a derivative is not finite";
    case Failure::inadmissible: return "the point is outside the admissible set";
    case Failure::out_of_range: return "the parameter left its range";
    case Failure::singular: return "the Jacobian is singular, or the linear solver broke down";
    case Failure::diverged: return "the corrector diverged";
    case Failure::too_slow: return "the corrector used up its iterations";
    case Failure::step_too_long: return "the step was too long for the curve";
    case Failure::jumped: return "the step ended on another curve";
    case Failure::near_event: return "the step ended too close to a special point";
    case Failure::rank_deficient:
      return "the system is rank-deficient: its equations are dependent, so they do not define a curve";
    case Failure::interrupted: return "the run was interrupted";
    case Failure::none: break;
  }
  return "nothing failed";
}

Counts& Counts::operator+=(const Counts& other) {
  steps += other.steps;
  rejected_steps += other.rejected_steps;
  newton_iterations += other.newton_iterations;
  linear_solves += other.linear_solves;
  return *this;
}

template <Scalar T>
std::string Summary<T>::message(std::string_view parameter) const {
  const std::string place = fmt::format("{} = {:.12g}", parameter, end.x.empty() ? 0.0 : end.t());
  switch (reason) {
    case Termination::range: return fmt::format("Reached the end of the range at {}.", place);
    case Termination::closed: return fmt::format("The curve closed at {}.", place);
    case Termination::unbounded: return fmt::format("The solution grew past path.max_norm at {}.", place);
    case Termination::max_steps:
      return fmt::format("Stopped after {} steps at {}. Raise path.max_steps to go on.", counts.steps, place);
    case Termination::interrupted: return fmt::format("Interrupted at {}.", place);
    case Termination::failed: break;
  }
  const bool at_start = counts.steps + counts.rejected_steps == 0;
  return fmt::format("{} at {}: {}. {}.", at_start ? "Could not start" : "Could not go on", place,
                     describe(failure), advice(failure, at_start));
}

template struct Summary<double>;
template struct Summary<Complex>;

}  // namespace continuo
