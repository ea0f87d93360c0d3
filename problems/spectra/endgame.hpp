#pragma once

#include "problems/spectra/leg_tracker.hpp"
#include "problems/spectra/path_end.hpp"
#include "problems/spectra/refiner.hpp"

namespace continuo::spectra {

/// Finds the limit at s = 0 of the path through u at s = radius, by Cauchy's integral. Sets the ending and
/// the pair.
///
/// Near 0 a path is a power series in z = s^(1/c), so it closes after c turns around 0, and its mean over
/// those turns is the limit. If the circle also encloses another branch point, the samples hold negative
/// powers of z. The circle shrinks until these vanish.
void cauchy_endgame(LegTracker& legs, Refiner& refiner, Vector<Complex> u, double radius, PathEnd& end);

}  // namespace continuo::spectra
