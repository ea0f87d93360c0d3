#pragma once

#include "framework/core/path_state.hpp"
#include "framework/core/scaling.hpp"
#include "framework/core/system.hpp"

namespace continuo {

/// Turns a guess into the first point of a path, with its scales and tangent. The guess may lie on a fold or
/// on a branch point. If the equations define no curve at all, that is the failure reported.
template <Scalar T>
class Starter {
 public:
  Starter(System<T>& system, Scaling& scaling, const TrackerOptions& options, PathState<T>& path)
      : system_(system), scaling_(scaling), options_(options), path_(path), guess_(path.current.x) {}

  /// Starts from path.current.x. `heading` is as in Tracker::run.
  Failure start(const Vector<T>& heading, bool needs_tangent);

 private:
  Failure correct();
  Failure correct_beside_fold();
  Failure start_along(const Vector<T>& heading);
  Failure start_at_regular_point(bool needs_tangent);
  Failure find_tangent();
  bool rank_deficient(const Vector<T>& x);
  void rescale();
  Vector<T> generic_direction(std::uint64_t seed) const;
  Vector<T> nudged(Vector<T> x, double distance) const;
  double sign() const { return options_.direction == Direction::down ? -1 : 1; }
  bool by_arclength() const { return options_.parametrization == Parametrization::arclength; }

  System<T>& system_;
  Scaling& scaling_;
  const TrackerOptions& options_;
  PathState<T>& path_;
  Vector<T> guess_;
};

}  // namespace continuo
