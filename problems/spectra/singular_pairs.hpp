#pragma once

#include <optional>

#include "problems/spectra/eigen_homotopy.hpp"

// Searches near a singular eigenpair of a homotopy's target, by the method of Levenberg and Marquardt.

namespace continuo::spectra {

/// Another pair, on a random hyperplane that passes near u and cuts the Jacobian's null space. A curve of
/// pairs through u meets such a plane; if u is isolated, nothing does.
std::optional<Vector<Complex>> neighbouring_pair(EigenHomotopy& homotopy, Vector<Complex> u);

/// A real pair near the real guess (x, lambda). With `hold_eigenvalue`, only one with that eigenvalue.
std::optional<Vector<Complex>> nearby_real_pair(EigenHomotopy& homotopy, const arma::vec& x, double lambda,
                                                bool hold_eigenvalue);

}  // namespace continuo::spectra
