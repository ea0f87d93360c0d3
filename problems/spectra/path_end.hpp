#pragma once

#include <cstddef>

#include "framework/core/summary.hpp"
#include "problems/spectra/projective.hpp"

namespace continuo::spectra {

enum class Ending { pending, regular, singular, lost };

/// Where a path of an EigenHomotopy went.
struct PathEnd {
  Ending ending = Ending::pending;
  /// The pair (x, lambda) with |x| = 1, and its error. For a lost path, the last point reached.
  Ball pair{};
  /// For a path that was not regular at once, its point where the endgame begins.
  Vector<Complex> waypoint{};
  /// How many times the tracker's settings were tightened.
  int care = 0;
  Counts counts{};
};

}  // namespace continuo::spectra
