#pragma once

#include <optional>
#include <vector>

#include "framework/core/monitor.hpp"
#include "framework/core/observer.hpp"
#include "framework/core/options.hpp"
#include "framework/core/scaling.hpp"
#include "framework/core/strategies.hpp"

namespace continuo {

/// Follows a solution path of H(u, t) = 0 by prediction and correction. One object can follow many paths, one
/// at a time, and reuses its workspace. The problem, observers and monitor must outlive it.
template <Scalar T = double>
class Tracker {
 public:
  /// Throws InputError if the options are invalid.
  Tracker(Problem<T>& problem, TrackerOptions options, Strategies<T> strategies = {});

  void add_observer(Observer<T>& observer) { observers_.push_back(&observer); }
  void set_monitor(Monitor<T>& monitor) { monitor_ = &monitor; }
  /// They may be changed between paths.
  TrackerOptions& options() { return options_; }

  /// Follows the path from `start`. A `heading` of n + 1 entries overrides the direction under arclength, and
  /// the start is then corrected at right angles to it.
  Summary<T> run(const Start<T>& start, const Vector<T>& heading = {});
  /// Carries on from a state that an observer saw.
  Summary<T> resume(const PathState<T>& path);

 private:
  // The loop, in tracker.cpp.
  Summary<T> follow();
  Failure attempt_step();
  Failure predict();
  Failure correct();
  Failure find_tangent();
  Failure judge();
  Failure inspect();
  void accept_step();
  bool shorten_step(Failure cause);

  // How a path begins and ends, in tracker_ends.ipp.
  void reset(arma::uword unknowns);
  void rescale();
  void prepare_step();
  void aim();
  std::optional<Termination> termination() const;
  Summary<T> give_up(Failure cause);
  Summary<T> summary(Termination reason, Failure failure = Failure::none);
  void count_solves();
  /// The change of t for a step of size 1.
  double pace() const;
  bool by_arclength() const { return options_.parametrization == Parametrization::arclength; }
  bool judges_tangent() const { return by_arclength() || monitor_ || strategies_.controller->needs_angle(); }
  bool needs_tangent() const { return judges_tangent() || strategies_.predictor->needs_tangent(); }

  TrackerOptions options_;
  Strategies<T> strategies_;
  System<T> system_;
  Scaling scaling_;
  std::vector<Observer<T>*> observers_;
  Monitor<T>* monitor_ = nullptr;

  PathState<T> path_;
  std::size_t counted_solves_ = 0;
  StepReport step_;
  Vector<T> guess_;
  Point<T> next_;
  double next_size_ = 0;
  /// The limit of the range on which this step is to land.
  std::optional<double> landing_;
  std::optional<Termination> monitor_end_;
};

}  // namespace continuo
