#pragma once

#include "framework/config/settings.hpp"
#include "framework/core/linearization.hpp"

namespace continuo::spectra {

/// Whether the linear solver needs the Jacobian's entries, or may be given only its products with vectors.
enum class JacobianForm { entries, cheapest };

JacobianForm jacobian_form(const Settings& settings);

/// Writes [factor D + diag(diagonal), column; row^T, 0] as the base of `out`, dense or sparse as the tensor's
/// derivative D is. With an empty column and row there is no border. The cheapest form may refer to D.
void assemble_jacobian(JacobianForm form, const Jacobian<double>& derivative, double factor,
                       const arma::vec& diagonal, const arma::vec& column, const arma::vec& row,
                       Jacobian<double>& out);

/// The sum of each column of a tensor's derivative.
arma::vec column_sums(const Jacobian<double>& derivative);

}  // namespace continuo::spectra
