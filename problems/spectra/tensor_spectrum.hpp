#pragma once

#include "framework/config/module.hpp"
#include "problems/spectra/eigen_homotopy.hpp"
#include "problems/spectra/spectrum.hpp"

namespace continuo::spectra {

/// Every isolated eigenpair of the homotopy's target, whose norm is about 1, and a sample of the others.
Spectrum tensor_spectrum(const Run& run, EigenHomotopy& homotopy, double trace);

/// The pair for a real unit eigenvector, with its residual.
Eigenpair real_pair(EigenHomotopy& homotopy, const arma::vec& x);

/// Sets the type of a real Z-pair of a symmetric tensor, from the Hessian (m-1) A x^(m-2) - lambda I at right
/// angles to x.
void classify(PolynomialMap& map, Eigenpair& pair);

}  // namespace continuo::spectra
