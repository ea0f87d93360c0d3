#include "problems/spectra/refiner.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "problems/spectra/random.hpp"

namespace continuo::spectra {

Refiner::Refiner(EigenHomotopy& homotopy, std::shared_ptr<LinearSolver<Complex>> solver)
    : homotopy_(homotopy),
      solver_(std::move(solver)),
      probes_(Random{2}.phases(2 * homotopy.dimension() + 2)) {}

double Refiner::response(const arma::vec& weights) {
  const arma::uword size = weights.n_elem;
  double largest = 0;
  for (const arma::uword offset : {arma::uword{0}, size}) {
    for (arma::uword i = 0; i < size; ++i) work_[i] = weights[i] * probes_[offset + i];
    if (!solver_->solve(work_)) return std::numeric_limits<double>::infinity();
    largest = std::max(largest, length(work_, size));
  }
  return largest;
}

// Row by row, so that the pairs of a tensor whose entries span many decades still count as simple.
double Refiner::rounding_error(const Vector<Complex>& u) {
  const std::size_t n = homotopy_.dimension();
  const arma::vec terms = homotopy_.map().magnitudes(u);
  arma::vec sizes(n + 1, arma::fill::ones);
  for (std::size_t i = 0; i < n; ++i) sizes[i] = terms[i] + std::abs(u[n] * at_.du.dense().at(i, n));
  return std::numeric_limits<double>::epsilon() * response(sizes);
}

std::optional<Ball> Refiner::simple_pair(Vector<Complex> u) {
  const std::size_t size = u.n_elem;
  homotopy_.center_chart(u);
  double update = std::numeric_limits<double>::infinity();
  double moved = 0;
  for (int iteration = 0; iteration < 6; ++iteration) {
    homotopy_.linearize_at(u, 0, at_);
    work_ = at_.residual;
    if (!solver_->factorize(at_.du, size) || !solver_->solve(work_)) return std::nullopt;
    for (std::size_t i = 0; i < size; ++i) u[i] -= work_[i];
    const double before = std::exchange(update, length(work_, size));
    moved += update;
    if (update < 1e-14 || update > before / 4) break;
  }
  const double condition = response(arma::vec(size, arma::fill::ones));
  const double epsilon = std::numeric_limits<double>::epsilon();
  const double error = update + (condition < 1e4 ? 4 * epsilon * (1 + condition) : rounding_error(u));
  // A long way to the pair means that it may be another path's.
  if (!(error * condition < 1e-3 && error < 1e-8 && moved < 1e-3)) return std::nullopt;
  homotopy_.center_chart(u);
  return Ball{std::move(u), 50 * error};
}

double Refiner::residual(Vector<Complex> u) {
  homotopy_.center_chart(u);
  homotopy_.linearize_at(u, 0, at_);
  return length(at_.residual, homotopy_.dimension());
}

}  // namespace continuo::spectra
