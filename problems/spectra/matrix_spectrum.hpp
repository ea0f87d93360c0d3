#pragma once

#include "problems/spectra/spectrum.hpp"

namespace continuo::spectra {

/// The eigenpairs of a matrix whose entries are at most about 1, from LAPACK. A repeated eigenvalue with
/// several eigenvectors gives a basis of them, none isolated. A defective one gives its eigenvector once.
Spectrum matrix_spectrum(Eigenproblem kind, const arma::mat& matrix);

}  // namespace continuo::spectra
