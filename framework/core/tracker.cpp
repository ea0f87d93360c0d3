#include "framework/core/tracker.hpp"

#include <algorithm>
#include <numbers>

#include "framework/core/tracker_ends.ipp"

namespace continuo {

template <Scalar T>
Summary<T> Tracker<T>::follow() {
  if (monitor_) monitor_->begin(system_, path_);
  for (;;) {
    if (const auto reason = termination()) return summary(*reason);
    const Failure failure = attempt_step();
    if (failure == Failure::none) {
      accept_step();
    } else if (failure == Failure::interrupted || !shorten_step(failure)) {
      return give_up(failure);
    }
  }
}

template <Scalar T>
Failure Tracker<T>::attempt_step() {
  aim();
  Failure failure = predict();
  if (failure == Failure::none) failure = correct();
  if (failure == Failure::none) failure = find_tangent();
  if (failure == Failure::none) failure = judge();
  if (failure == Failure::none) failure = inspect();
  return failure;
}

template <Scalar T>
Failure Tracker<T>::predict() {
  const Prediction prediction = strategies_.predictor->predict(system_, path_, step_.size, guess_);
  step_.predictor_order = prediction.order;
  step_.predictor_error = prediction.error;
  if (prediction.failure != Failure::none) return prediction.failure;

  const double t = std::real(guess_.back());
  const double nearest = std::clamp(t, options_.range.low, options_.range.high);
  if (!landing_ && nearest != t && nearest != step_.t) landing_ = nearest;
  guess_.back() = landing_.value_or(nearest);
  if (landing_) system_.hold_parameter(*landing_ > step_.t ? 1 : -1);
  return Failure::none;
}

template <Scalar T>
Failure Tracker<T>::correct() {
  Accuracy accuracy = options_.corrector;
  // A turn that forces very short steps is finer than the tolerance.
  if (const double fine = 1e-3 * step_.size; by_arclength() && fine < accuracy.tolerance) {
    accuracy.tolerance = std::min(accuracy.tolerance, std::max({fine, 1e-13, 1e-15 * system_.norm(guess_)}));
  }
  if (landing_) accuracy.tolerance = options_.final_tolerance;
  next_.x = guess_;
  step_.correction = strategies_.corrector->correct(system_, accuracy, next_.x);
  path_.counts.newton_iterations += static_cast<std::size_t>(step_.correction.iterations);
  if (!step_.correction.converged()) return step_.correction.failure;
  step_.distance = system_.distance(guess_, next_.x);
  return system_.check(next_.x);
}

template <Scalar T>
Failure Tracker<T>::find_tangent() {
  if (!(landing_ ? judges_tangent() : needs_tangent())) {
    next_.tangent.reset();
    return Failure::none;
  }
  const Vector<T>& before = path_.current.tangent;
  const Failure failure = system_.slope(next_.x, next_.tangent, options_.corrector.tolerance);
  if (failure != Failure::none) {
    // The path may end on a singular point, or where a derivative is infinite.
    if (!landing_ || failure == Failure::interrupted) return failure;
    next_.tangent = before;
  }
  const double cosine =
      system_.dot(before, next_.tangent) / system_.norm(before) / system_.norm(next_.tangent);
  step_.angle = std::acos(std::clamp(cosine, -1.0, 1.0));
  return by_arclength() && !(step_.angle < std::numbers::pi / 2) ? Failure::jumped : Failure::none;
}

template <Scalar T>
Failure Tracker<T>::judge() {
  const StepDecision decision = strategies_.controller->judge(step_, options_.step);
  next_size_ = decision.next;
  return decision.accept ? Failure::none : Failure::step_too_long;
}

template <Scalar T>
Failure Tracker<T>::inspect() {
  if (!monitor_) return Failure::none;
  const Inspection inspection = monitor_->inspect(system_, path_, next_);
  if (inspection.failure == Failure::none) monitor_end_ = inspection.end;
  return inspection.failure;
}

template <Scalar T>
void Tracker<T>::accept_step() {
  path_.previous = path_.current;
  path_.current = next_;
  path_.last_iterations = step_.correction.iterations;
  path_.step = std::fmin(std::fmax(next_size_, options_.step.min), options_.step.max);
  ++path_.counts.steps;
  system_.problem().change_chart(path_.current, path_.previous);
  prepare_step();
  for (Observer<T>* observer : observers_) observer->accepted(path_, step_);
  step_.retries = 0;
}

template <Scalar T>
bool Tracker<T>::shorten_step(Failure cause) {
  ++path_.counts.rejected_steps;
  for (Observer<T>* observer : observers_) observer->rejected(step_, cause);
  if (step_.size <= options_.step.min) return false;

  double size = cause == Failure::step_too_long ? next_size_ : strategies_.controller->after_failure(step_);
  // Two exact halves would end on the same special point again.
  if (cause == Failure::singular || cause == Failure::near_event) size *= 1.17;
  path_.step = std::fmax(std::fmin(size, 0.9 * step_.size), options_.step.min);
  ++step_.retries;
  return true;
}

template class Tracker<double>;
template class Tracker<Complex>;

}  // namespace continuo
