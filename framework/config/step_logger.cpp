#include "framework/config/step_logger.hpp"

#include <fmt/core.h>

namespace continuo {

template <Scalar T>
void StepLogger<T>::accepted(const PathState<T>& path, const StepReport& step) {
  steps_.push_back({path.current.t(), step.size, step.correction.iterations});
  const std::string place =
      fmt::format("step {}: {} = {:.10g}", path.counts.steps, parameter_, path.current.t());
  progress_.update(place, std::nullopt);
  if (!progress_.verbose()) return;
  progress_.log(fmt::format("{}, size {:.3g}, {} iterations", place, step.size, step.correction.iterations));
}

template <Scalar T>
void StepLogger<T>::rejected(const StepReport& step, Failure cause) {
  if (!progress_.verbose()) return;
  progress_.log(fmt::format("rejected a step of size {:.3g} from {} = {:.10g}: {}", step.size, parameter_,
                            step.t, describe(cause)));
}

template class StepLogger<double>;
template class StepLogger<Complex>;

}  // namespace continuo
