#pragma once

#include "framework/core/linearization.hpp"

namespace continuo {

/// Writes [D_u H, dH/dt; row] in the form that D_u H has. A matrix-free result refers to both arguments.
void add_border(const Linearization<double>& at, const arma::vec& row, Jacobian<double>& out);

/// Multiplies each row of a dense matrix by a power of two, so that pivoting does not depend on the units of
/// the equations. Column j has the typical size 1 / sqrt(weights[j]). Other forms get no factors.
void equilibrate_rows(Jacobian<double>& matrix, const arma::vec& weights, arma::vec& factors);

}  // namespace continuo
