#include "framework/events/eigenvalues.hpp"

#include <algorithm>
#include <vector>

#include "framework/core/generic_vector.hpp"

namespace continuo {
namespace {

/// The Schur complement that is left when the algebraic unknowns are eliminated, by Gauss's method with
/// pivots from the algebraic rows. Empty if those rows do not determine them.
arma::mat eliminate_constraints(arma::mat matrix, std::vector<arma::uword> algebraic) {
  std::sort(algebraic.begin(), algebraic.end());
  for (; !algebraic.empty(); algebraic.pop_back()) {
    const arma::uword k = algebraic.back();
    const auto smaller = [&](arma::uword a, arma::uword b) {
      return std::abs(matrix(a, k)) < std::abs(matrix(b, k));
    };
    matrix.swap_rows(k, *std::max_element(algebraic.begin(), algebraic.end(), smaller));
    if (matrix(k, k) == 0) return {};
    arma::mat rest(matrix.n_rows - 1, matrix.n_cols - 1);
    for (arma::uword j = 0; j < rest.n_cols; ++j) {
      const arma::uword column = j < k ? j : j + 1;
      for (arma::uword i = 0; i < rest.n_rows; ++i) {
        const arma::uword row = i < k ? i : i + 1;
        rest.at(i, j) = matrix.at(row, column) - matrix.at(row, k) * matrix.at(k, column) / matrix.at(k, k);
      }
    }
    matrix = std::move(rest);
  }
  return matrix;
}

arma::cx_vec all_eigenvalues(System<double>& system, arma::uword n) {
  arma::mat matrix;
  system.linearization().du.to_dense(n, matrix);
  matrix = eliminate_constraints(std::move(matrix), system.problem().algebraic_rows());
  arma::cx_vec values;
  if (matrix.is_symmetric()) {
    arma::vec real;
    if (matrix.is_finite() && arma::eig_sym(real, matrix))
      values = std::vector<Complex>(real.begin(), real.end());
  } else {
    arma::eig_gen(values, matrix, "balance");
  }
  return values;
}

arma::cx_vec eigenvalues_nearest_zero(System<double>& system, arma::uword n) {
  constexpr arma::uword dimension = 48;
  constexpr double converged = 1e-10;
  system.hold_parameter(1);
  const std::vector<arma::uword> algebraic = system.problem().algebraic_rows();
  std::vector<arma::vec> basis{generic_vector(system.scales(), 6)};
  basis[0][n] = 0;
  basis[0] /= system.norm(basis[0]);
  arma::mat hessenberg(dimension, dimension);
  double remainder = 0;
  for (arma::uword k = 0; k < dimension; ++k) {
    arma::vec next = basis[k];
    for (const arma::uword row : algebraic) next[row] = 0;
    if (system.solve(next) != Failure::none) return {};
    // Orthogonalizing twice keeps the basis orthogonal although the inverse is ill-conditioned.
    for (arma::uword pass = 0; pass < 2 * (k + 1); ++pass) {
      const arma::uword i = pass % (k + 1);
      const double share = system.dot(basis[i], next);
      hessenberg.at(i, k) += share;
      next -= share * basis[i];
    }
    remainder = system.norm(next);
    if (k + 1 == dimension || remainder == 0) break;
    hessenberg.at(k + 1, k) = remainder;
    basis.emplace_back(next / remainder);
  }

  arma::cx_vec ritz_values;
  arma::cx_mat ritz_vectors;
  if (!arma::eig_gen(ritz_values, ritz_vectors, hessenberg)) return {};
  std::vector<Complex> values;
  for (arma::uword k = 0; k < dimension; ++k) {
    const double residual = remainder * std::abs(ritz_vectors.at(dimension - 1, k));
    if (residual < converged * std::abs(ritz_values[k])) values.push_back(1.0 / ritz_values[k]);
  }
  return values;
}

}  // namespace

arma::cx_vec jacobian_eigenvalues(System<double>& system) {
  const arma::uword n = system.residual().n_elem;
  arma::cx_vec values = n <= most_unknowns_for_all_eigenvalues ? all_eigenvalues(system, n)
                                                               : eigenvalues_nearest_zero(system, n);
  std::sort(values.begin(), values.end(), [](Complex a, Complex b) {
    return std::pair{a.real(), std::abs(a.imag())} > std::pair{b.real(), std::abs(b.imag())};
  });
  return values;
}

double spectral_radius(const arma::cx_vec& eigenvalues) {
  double radius = 0;
  for (const Complex value : eigenvalues) radius = std::max(radius, std::abs(value));
  return radius;
}

int count_unstable(const arma::cx_vec& eigenvalues, double margin) {
  const double threshold = margin * spectral_radius(eigenvalues);
  return static_cast<int>(std::count_if(eigenvalues.begin(), eigenvalues.end(),
                                        [&](Complex value) { return value.real() > threshold; }));
}

}  // namespace continuo
