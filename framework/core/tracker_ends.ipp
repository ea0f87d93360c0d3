#pragma once

// The members of Tracker that begin and end a path. A part of tracker.cpp, which instantiates them.

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/input_error.hpp"
#include "framework/core/starter.hpp"
#include "framework/core/tracker.hpp"

namespace continuo {
namespace {

template <Scalar T>
double largest_unknown(const Point<T>& point) {
  double largest = 0;
  for (arma::uword i = 0; i + 1 < point.x.n_elem; ++i) largest = std::max(largest, rough_abs(point.x[i]));
  return largest;
}

}  // namespace

template <Scalar T>
Tracker<T>::Tracker(Problem<T>& problem, TrackerOptions options, Strategies<T> strategies)
    : options_(std::move(options)),
      strategies_(with_defaults(std::move(strategies))),
      system_(problem, *strategies_.solver) {
  options_.validate();
}

template <Scalar T>
Summary<T> Tracker<T>::run(const Start<T>& start, const Vector<T>& heading) {
  const arma::uword n = start.u.n_elem;
  if (n == 0 || !start.u.is_finite()) throw InputError("the start needs one finite value for each unknown");
  if (!options_.range.contains(start.t)) {
    throw InputError(fmt::format("the start's parameter, {}, is outside path.range = {} {}", start.t,
                                 options_.range.low, options_.range.high));
  }
  if (!heading.empty() && heading.n_elem != n + 1) throw InputError("a heading needs n + 1 entries");
  reset(n);
  path_ = {.current = {Vector<T>(n + 1)}, .step = options_.step.initial};
  std::copy_n(start.u.begin(), n, path_.current.x.begin());
  path_.current.x[n] = start.t;

  const Failure failure = Starter<T>(system_, scaling_, options_, path_).start(heading, needs_tangent());
  if (failure != Failure::none) return give_up(failure);
  path_.max_norm = options_.max_norm.value_or(1e8 * std::max(1.0, largest_unknown(path_.current)));
  prepare_step();
  for (Observer<T>* observer : observers_) observer->started(path_);
  return follow();
}

template <Scalar T>
Summary<T> Tracker<T>::resume(const PathState<T>& path) {
  const arma::uword size = path.current.x.n_elem;
  if (size < 2 || path.magnitudes.n_elem + 1 != size ||
      (needs_tangent() && path.current.tangent.n_elem != size)) {
    throw InputError("the saved state of the path does not fit this problem and these strategies");
  }
  reset(size - 1);
  path_ = path;
  rescale();
  return follow();
}

template <Scalar T>
void Tracker<T>::reset(arma::uword unknowns) {
  options_.validate();
  system_.reset(unknowns, options_.range, options_.stop);
  scaling_.reset(system_.problem().scales(), unknowns, options_.range);
  counted_solves_ = system_.linear_solves();
  step_ = {};
  monitor_end_.reset();
}

template <Scalar T>
void Tracker<T>::rescale() {
  if constexpr (std::same_as<T, double>) {
    if (by_arclength()) return system_.set_scales(scaling_.adapt(path_));
  }
  system_.set_scales(scaling_.update(path_.current.x, path_.magnitudes));
}

template <Scalar T>
void Tracker<T>::prepare_step() {
  Point<T>& point = path_.current;
  system_.invalidate();
  rescale();
  if (by_arclength()) point.tangent *= 1 / system_.norm(point.tangent);
  count_solves();
}

template <Scalar T>
double Tracker<T>::pace() const {
  if (by_arclength()) return std::real(path_.current.tangent.back());
  return options_.direction == Direction::down ? -1 : 1;
}

// Sets the constraint and the size of an attempt, which is cut short to land on a limit within its reach.
template <Scalar T>
void Tracker<T>::aim() {
  const double t = path_.current.t();
  const double limit = pace() < 0 ? options_.range.low : options_.range.high;
  step_ = {.t = t,
           .remaining = std::abs(limit - t),
           .size = path_.step,
           .retries = step_.retries,
           .previous_iterations = path_.last_iterations};
  landing_.reset();
  if (pace() != 0 && step_.size * std::abs(pace()) * (1 + 1e-9) >= step_.remaining) {
    landing_ = limit;
    step_.size = step_.remaining / std::abs(pace());
  }
  if (by_arclength()) {
    system_.hold_plane(path_.current.tangent);
  } else {
    system_.hold_parameter(pace());
  }
}

template <Scalar T>
std::optional<Termination> Tracker<T>::termination() const {
  if (monitor_end_) return monitor_end_;
  const double t = path_.current.t();
  if ((t >= options_.range.high && pace() > 0) || (t <= options_.range.low && pace() < 0)) {
    return Termination::range;
  }
  if (largest_unknown(path_.current) > path_.max_norm) return Termination::unbounded;
  if (path_.counts.steps >= options_.max_steps) return Termination::max_steps;
  if (options_.stop.stop_requested()) return Termination::interrupted;
  return std::nullopt;
}

template <Scalar T>
Summary<T> Tracker<T>::give_up(Failure cause) {
  if (cause == Failure::interrupted) return summary(Termination::interrupted);
  // A curve that turns back exactly on a limit gets there only to within rounding.
  for (const double limit : {options_.range.low, options_.range.high}) {
    const bool arrived = by_arclength() && path_.counts.steps > 0 && std::isfinite(limit) &&
                         std::abs(path_.current.t() - limit) <= 1e-15 * std::abs(limit);
    const bool turned_away = cause == Failure::out_of_range && path_.current.t() == limit;
    if (arrived || turned_away) {
      path_.current.x.back() = limit;
      return summary(Termination::range);
    }
  }
  return summary(Termination::failed, cause);
}

template <Scalar T>
Summary<T> Tracker<T>::summary(Termination reason, Failure failure) {
  count_solves();
  return {reason, failure, path_.current, path_.counts};
}

template <Scalar T>
void Tracker<T>::count_solves() {
  path_.counts.linear_solves += system_.linear_solves() - counted_solves_;
  counted_solves_ = system_.linear_solves();
}

}  // namespace continuo
