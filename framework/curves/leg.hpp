#pragma once

#include <vector>

#include "framework/core/path_state.hpp"
#include "framework/curves/branch.hpp"

namespace continuo {

/// One run of the Tracker along a curve, in one direction. A branch is one leg, or two joined at their start.
/// Its events have only the prefix of their labels.
struct Leg {
  Branch branch{};
  /// The tracker's state at the first and at the latest point; empty if it could not start.
  PathState<double> first{};
  PathState<double> last{};
  bool finished = false;
};

}  // namespace continuo
