#include "problems/spectra/singular_pairs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "problems/spectra/random.hpp"

namespace continuo::spectra {
namespace {

/// A singular value decomposition of the Jacobian, as left * diag(values) * right^H.
struct Decomposition {
  Matrix<Complex> left{};
  arma::vec values{};
  Matrix<Complex> right{};

  bool of(const Matrix<Complex>& matrix) {
    return arma::svd_econ(left, values, right, matrix, "both", "std");
  }
};

/// The least-squares search for a pair, in the present chart.
class PairSearch {
 public:
  /// u moves only at right angles to the unit vector `held`, if that is not empty.
  PairSearch(EigenHomotopy& homotopy, const Vector<Complex>& held, bool real)
      : homotopy_(homotopy), held_(held), real_(real) {}

  /// Moves u to the best point found, and returns the norm of its residual.
  double minimize(Vector<Complex>& best) {
    double least = std::numeric_limits<double>::infinity();
    Vector<Complex> u = best;
    // At a multiple root the residual falls by a constant factor, so patience ends only when it stalls.
    for (int iteration = 0, stalled = 0; iteration < 200 && stalled < 8 && least > 1e-16; ++iteration) {
      homotopy_.linearize_at(u, 0, at_);
      const double residual = length(at_.residual, u.n_elem);
      stalled = residual < 0.8 * least ? 0 : stalled + 1;
      if (residual < least) {
        least = residual;
        best = u;
      }
      if (!std::isfinite(residual) || residual == 0 || !step(u, residual)) break;
    }
    return least;
  }

 private:
  /// u -= V diag(s / (s^2 + |H|^2)) U^H H
  bool step(Vector<Complex>& u, double residual) {
    const arma::uword size = u.n_elem;
    Matrix<Complex>& jacobian = at_.du.dense();
    for (arma::uword i = 0; i < size && !held_.empty(); ++i) {
      Complex along = 0;
      for (arma::uword j = 0; j < size; ++j) along += jacobian.at(i, j) * held_[j];
      for (arma::uword j = 0; j < size; ++j) jacobian.at(i, j) -= along * std::conj(held_[j]);
    }
    if (!svd_.of(jacobian)) return false;
    for (arma::uword k = 0; k < size && svd_.values[k] > 1e-14; ++k) {
      Complex share = 0;
      for (arma::uword i = 0; i < size; ++i) share += std::conj(svd_.left.at(i, k)) * at_.residual[i];
      share *= svd_.values[k] / (svd_.values[k] * svd_.values[k] + residual * residual);
      for (arma::uword i = 0; i < size; ++i) u[i] -= share * svd_.right.at(i, k);
    }
    for (arma::uword i = 0; i < size && real_; ++i) u[i] = u[i].real();
    return true;
  }

  EigenHomotopy& homotopy_;
  const Vector<Complex>& held_;
  bool real_;
  Linearization<Complex> at_;
  Decomposition svd_;
};

/// Seeks a pair on the hyperplane at right angles to `direction`, at `distance` from u along it. Turns the
/// direction towards the best point found, which is the way that the residual grows least.
std::optional<Vector<Complex>> pair_on_slice(EigenHomotopy& homotopy, const Vector<Complex>& u,
                                             Vector<Complex>& direction, double distance) {
  const arma::uword size = u.n_elem;
  direction /= length(direction, size);
  Vector<Complex> other = u;
  for (arma::uword i = 0; i < size; ++i) other[i] += distance * direction[i];
  const double residual = PairSearch{homotopy, direction, false}.minimize(other);
  for (arma::uword i = 0; i < size; ++i) direction[i] = other[i] - u[i];
  if (residual < 1e-14 && length(direction, size) < 3 * distance) return other;
  return std::nullopt;
}

/// A unit vector's projection on the null space while there are any left, as suits a sparse tensor's
/// families, and after that a random member of it.
Vector<Complex> null_direction(const Decomposition& svd, arma::uword nullity, arma::uword trial,
                               Random& random) {
  const arma::uword size = svd.values.n_elem;
  Vector<Complex> direction(size, arma::fill::zeros);
  for (arma::uword k = size - nullity; k < size; ++k) {
    const Complex weight = (trial < size ? std::conj(svd.right.at(trial, k)) : 0.0) + 1e-3 * random.phase();
    for (arma::uword i = 0; i < size; ++i) direction[i] += weight * svd.right.at(i, k);
  }
  return direction;
}

}  // namespace

std::optional<Vector<Complex>> neighbouring_pair(EigenHomotopy& homotopy, Vector<Complex> u) {
  // Far enough that the residual near an isolated pair of depth d, about distance^d, stays above rounding.
  constexpr double distance = 0.25;
  homotopy.center_chart(u);
  Linearization<Complex> at;
  homotopy.linearize_at(u, 0, at);
  Decomposition svd;
  if (!svd.of(at.du.dense())) return std::nullopt;
  const auto small = std::ranges::count_if(svd.values, [](double value) { return value < 1e-5; });
  const auto nullity = std::max<arma::uword>(1, static_cast<arma::uword>(small));

  Random random{4};
  for (arma::uword trial = 0; trial < (nullity == 1 ? 2 : u.n_elem + nullity); ++trial) {
    Vector<Complex> direction = null_direction(svd, nullity, trial, random);
    auto found = pair_on_slice(homotopy, u, direction, distance);
    if (!found) found = pair_on_slice(homotopy, u, direction, distance);
    // A family that only passes by has no member on a nearer slice.
    if (found && pair_on_slice(homotopy, u, direction, distance / 8)) return found;
  }
  return std::nullopt;
}

std::optional<Vector<Complex>> nearby_real_pair(EigenHomotopy& homotopy, const arma::vec& x, double lambda,
                                                bool hold_eigenvalue) {
  const arma::uword n = x.n_elem;
  Vector<Complex> u(n + 1);
  std::ranges::copy(x, u.begin());
  Vector<Complex> held(n + 1, arma::fill::zeros);
  held[n] = 1;
  u[n] = lambda;
  homotopy.center_chart(u);
  // A Z-eigenvalue belongs to |x| = 1, which the chart holds only near its center.
  for (int round = 0; hold_eigenvalue && round < 4; ++round) {
    u[n] = lambda;
    const double residual = PairSearch{homotopy, held, true}.minimize(u);
    homotopy.center_chart(u);
    if (residual < 1e-14) break;
  }
  held.reset();
  const double residual = PairSearch{homotopy, held, true}.minimize(u);
  homotopy.center_chart(u);
  if (!(residual < 1e-13) || (hold_eigenvalue && std::abs(u[n] - lambda) > 1e-8)) return std::nullopt;
  return u;
}

}  // namespace continuo::spectra
