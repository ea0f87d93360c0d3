#pragma once

#include "framework/core/system.hpp"

namespace continuo {

/// Up to this many unknowns, stability comes from all the eigenvalues.
inline constexpr arma::uword most_unknowns_for_all_eigenvalues = 200;

/// The eigenvalues of the system's latest D_u H, by falling real part; empty if they cannot be computed. For
/// a larger problem, only those nearest zero, by Arnoldi's method on the inverse. That leaves the system
/// holding the parameter.
arma::cx_vec jacobian_eigenvalues(System<double>& system);

double spectral_radius(const arma::cx_vec& eigenvalues);

/// How many real parts are above `margin` times the spectral radius.
int count_unstable(const arma::cx_vec& eigenvalues, double margin = 1e-14);

}  // namespace continuo
