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

/// Replaces A by D^-1 A D, with powers of 2 in D that make each row about as large as its column, and returns
/// D. Otherwise a few large entries would make distinct eigenvalues look equal to within rounding.
arma::vec balance(arma::mat& matrix) {
  const arma::uword n = matrix.n_rows;
  arma::vec scales(n, arma::fill::ones);
  bool changed = true;
  for (int sweep = 0; sweep < 100 && std::exchange(changed, false); ++sweep) {
    for (arma::uword i = 0; i < n; ++i) {
      double row = 0;
      double column = 0;
      for (arma::uword j = 0; j < n; ++j) {
        row += std::abs(matrix.at(i, j));
        column += std::abs(matrix.at(j, i));
      }
      if (row == 0 || column == 0) continue;
      const double factor = std::ldexp(1.0, (std::ilogb(row) - std::ilogb(column)) / 2);
      if (factor == 1 || std::abs(std::ilogb(scales[i] * factor)) > 400) continue;
      for (arma::uword j = 0; j < n; ++j) {
        matrix.at(i, j) /= factor;
        matrix.at(j, i) *= factor;
      }
      scales[i] *= factor;
      changed = true;
    }
  }
  return scales;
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

/// A matrix, and the balanced form in which its pairs are found and told apart.
struct BalancedMatrix {
  explicit BalancedMatrix(const arma::mat& given)
      : original(given),
        matrix(given),
        scales(balance(matrix)),
        rounding(50 * std::numeric_limits<double>::epsilon() * arma::norm(matrix, "fro")) {}

  const arma::mat& original;
  arma::mat matrix;
  arma::vec scales;
  double rounding;
};

void add_matrix_pair(Eigenproblem kind, const BalancedMatrix& balanced, Vector<Complex> u,
                     std::size_t multiplicity, Spectrum& spectrum) {
  const arma::uword n = balanced.matrix.n_rows;
  const double rounding = balanced.rounding;
  const bool real = u[n].imag() == 0 || (std::abs(u[n].imag()) <= rounding &&
                                         matrix_residual(balanced.matrix, as_complex(nearest_real(u, n)),
                                                         u[n].real()) <= rounding);
  for (arma::uword i = 0; i < n; ++i) u[i] *= balanced.scales[i];
  const double size = length(u, n);
  for (arma::uword i = 0; i < n; ++i) u[i] /= size;

  Eigenpair pair{.eigenvalue = u[n].real(), .vector = as_complex(nearest_real(u, n))};
  if (real) {
    orient(pair, false);
  } else {
    pair = complex_pair(kind, 2, u, 1e-13);
  }
  pair.error = rounding;
  pair.residual = matrix_residual(balanced.original, pair.vector, pair.eigenvalue);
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
  const BalancedMatrix balanced{matrix};
  const double rounding = balanced.rounding;
  Spectrum spectrum{.paths = {.total = n},
                    .symmetric = matrix.is_symmetric(1e-15) && balanced.matrix.is_symmetric(1e-15)};
  std::vector<Ball> balls;
  for (Vector<Complex>& u : lapack_pairs(balanced.matrix, spectrum.symmetric))
    balls.push_back({std::move(u), 5e-3});

  for (const auto& group : overlapping_groups(balls, n)) {
    const auto mean =
        group.size() > 1 ? defective_pair(balanced.matrix, balls, group, rounding) : std::nullopt;
    if (mean) {
      add_matrix_pair(kind, balanced, *mean, group.size(), spectrum);
      continue;
    }
    for (const std::size_t member : group) add_matrix_pair(kind, balanced, balls[member].center, 1, spectrum);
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
