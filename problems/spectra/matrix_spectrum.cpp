#include "problems/spectra/matrix_spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace continuo::spectra {
namespace {

double matrix_residual(const arma::mat& matrix, const Vector<Complex>& x, Complex lambda) {
  const arma::uword n = matrix.n_rows;
  Vector<Complex> residual(n);
  for (arma::uword i = 0; i < n; ++i) residual[i] = -lambda * x[i];
  for (arma::uword j = 0; j < n; ++j) {
    for (arma::uword i = 0; i < n; ++i) residual[i] += matrix.at(i, j) * x[j];
  }
  return length(residual, n);
}

/// LAPACK's pairs, each as (x, lambda); none if it fails.
std::vector<Vector<Complex>> lapack_pairs(const arma::mat& matrix, bool symmetric) {
  const arma::uword n = matrix.n_rows;
  std::vector<Vector<Complex>> pairs;
  const auto collect = [&](const auto& values, const auto& vectors) {
    for (arma::uword k = 0; k < n; ++k) {
      Vector<Complex>& u = pairs.emplace_back(n + 1);
      std::copy_n(vectors.colptr(k), n, u.begin());
      u[n] = values[k];
    }
  };
  if (symmetric) {
    arma::vec values;
    arma::mat vectors;
    if (arma::eig_sym(values, vectors, matrix)) collect(values, vectors);
  } else {
    Vector<Complex> values;
    Matrix<Complex> vectors;
    if (arma::eig_gen(values, vectors, matrix)) collect(values, vectors);
  }
  return pairs;
}

/// Rounding splits a Jordan block of size k into pairs about epsilon^(1/k) apart, whose mean is accurate.
/// Returns the mean of the group if that is a pair.
std::optional<Vector<Complex>> defective_pair(const arma::mat& matrix, const std::vector<Ball>& balls,
                                              const std::vector<std::size_t>& group, double rounding) {
  const arma::uword n = matrix.n_rows;
  Vector<Complex> mean = balls[group.front()].center;
  for (int pass = 0; pass < 2; ++pass) {
    Vector<Complex> sum(n + 1, arma::fill::zeros);
    for (const std::size_t member : group) {
      const Vector<Complex>& u = balls[member].center;
      const Complex factor = 1.0 / inner(mean, u, n);
      for (arma::uword i = 0; i < n; ++i) sum[i] += factor * u[i];
      sum[n] += u[n];
    }
    const double size = length(sum, n);
    for (arma::uword i = 0; i < n; ++i) mean[i] = sum[i] / size;
    mean[n] = sum[n] / static_cast<double>(group.size());
  }
  if (matrix_residual(matrix, mean, mean[n]) <= rounding) return mean;
  return std::nullopt;
}

void add_matrix_pair(Eigenproblem kind, const arma::mat& matrix, const Vector<Complex>& u,
                     std::size_t multiplicity, double rounding, Spectrum& spectrum) {
  const arma::uword n = matrix.n_rows;
  Eigenpair pair{.eigenvalue = u[n].real(), .vector = as_complex(nearest_real(u, n)), .error = rounding};
  const bool real =
      std::abs(u[n].imag()) <= rounding &&
      (spectrum.symmetric || matrix_residual(matrix, pair.vector, pair.eigenvalue) <= rounding ||
       projective_distance(pair.vector, u, n) <= rounding);
  if (real) {
    orient(pair, false);
  } else {
    pair = complex_pair(kind, 2, u, rounding);
  }
  pair.residual = matrix_residual(matrix, pair.vector, pair.eigenvalue);
  pair.paths = multiplicity;
  pair.singular = multiplicity > 1;
  (real ? spectrum.real : spectrum.complex).push_back(std::move(pair));
}

/// `pairs` is sorted by real part.
void mark_repeated(std::vector<Eigenpair>& pairs, double rounding) {
  for (auto a = pairs.begin(); a != pairs.end(); ++a) {
    for (auto b = a + 1; b != pairs.end() && (a->eigenvalue - b->eigenvalue).real() <= rounding; ++b) {
      if (std::abs(a->eigenvalue - b->eigenvalue) > rounding) continue;
      a->singular = b->singular = true;
      a->isolated = b->isolated = false;
    }
  }
}

void mark_extremes(std::vector<Eigenpair>& pairs, double rounding) {
  for (Eigenpair& pair : pairs) {
    pair.type = Stationary::saddle;
    if (std::abs(pair.eigenvalue - pairs.back().eigenvalue) <= rounding) pair.type = Stationary::minimum;
    if (std::abs(pair.eigenvalue - pairs.front().eigenvalue) <= rounding) pair.type = Stationary::maximum;
  }
}

}  // namespace

Spectrum matrix_spectrum(Eigenproblem kind, const arma::mat& matrix) {
  const arma::uword n = matrix.n_rows;
  const double rounding = 50 * std::numeric_limits<double>::epsilon() * arma::norm(matrix, "fro");
  Spectrum spectrum{.paths = {.total = n}, .symmetric = matrix.is_symmetric(1e-15)};
  std::vector<Ball> balls;
  for (Vector<Complex>& u : lapack_pairs(matrix, spectrum.symmetric)) balls.push_back({std::move(u), 5e-3});

  for (const auto& group : overlapping_groups(balls, n)) {
    const auto mean = group.size() > 1 ? defective_pair(matrix, balls, group, rounding) : std::nullopt;
    if (mean) {
      add_matrix_pair(kind, matrix, *mean, group.size(), rounding, spectrum);
      continue;
    }
    for (const std::size_t member : group)
      add_matrix_pair(kind, matrix, balls[member].center, 1, rounding, spectrum);
  }
  spectrum.sort();
  for (std::vector<Eigenpair>* pairs : {&spectrum.real, &spectrum.complex}) {
    mark_repeated(*pairs, rounding);
    for (const Eigenpair& pair : *pairs)
      (pair.singular ? spectrum.paths.singular : spectrum.paths.regular) += pair.paths;
  }
  spectrum.paths.failed = spectrum.paths.pending();
  if (spectrum.symmetric && kind == Eigenproblem::z) mark_extremes(spectrum.real, rounding);
  return spectrum;
}

}  // namespace continuo::spectra
