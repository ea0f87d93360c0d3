#pragma once

#include "framework/core/linearization.hpp"

namespace continuo::spectra {

/// Writes [factor D + diag(diagonal), column; row^T, 0] as the base of `out`, dense or sparse as the tensor's
/// derivative D is. With an empty column and row there is no border.
void assemble_jacobian(const Jacobian<double>& derivative, double factor, const arma::vec& diagonal,
                       const arma::vec& column, const arma::vec& row, Jacobian<double>& out);

/// The sum of each column of a tensor's derivative.
arma::vec column_sums(const Jacobian<double>& derivative);

}  // namespace continuo::spectra
