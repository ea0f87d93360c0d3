#include "problems/bratu/bratu.hpp"

#include <cmath>

#include "framework/core/input_error.hpp"

namespace continuo {
namespace {

/// Calls visit(k, before, after) for each unknown along each axis. A neighbour on the boundary is empty.
template <class Visit>
void for_each_stencil(const Bratu::Grid& grid, Visit visit) {
  using Neighbour = std::optional<arma::uword>;
  const arma::uword n = grid.points;
  const arma::uword lines = grid.dimensions == 2 ? n : 1;
  for (arma::uword j = 0, k = 0; j < lines; ++j) {
    for (arma::uword i = 0; i < n; ++i, ++k) {
      visit(k, i > 0 ? Neighbour{k - 1} : std::nullopt, i + 1 < n ? Neighbour{k + 1} : std::nullopt);
      if (grid.dimensions == 1) continue;
      visit(k, j > 0 ? Neighbour{k - n} : std::nullopt, j + 1 < n ? Neighbour{k + n} : std::nullopt);
    }
  }
}

arma::sp_mat grid_laplacian(const Bratu::Grid& grid, double stiffness) {
  if (grid.points == 0 || grid.dimensions < 1 || grid.dimensions > 2) {
    throw InputError("the Bratu problem needs at least one point, in one or two dimensions");
  }
  std::vector<arma::uword> places;
  std::vector<double> values;
  const auto add = [&](arma::uword row, std::optional<arma::uword> column, double weight) {
    if (!column) return;
    places.insert(places.end(), {row, *column});
    values.push_back(weight * stiffness);
  };
  for_each_stencil(grid, [&](arma::uword k, auto before, auto after) {
    add(k, before, 1);
    add(k, k, -2);
    add(k, after, 1);
  });
  const arma::uword unknowns = grid.dimensions == 2 ? grid.points * grid.points : grid.points;
  const bool sum_repeats = true;
  return {sum_repeats, arma::umat(places.data(), 2, values.size()), arma::vec(values), unknowns, unknowns};
}

}  // namespace

Bratu::Bratu(Grid grid, bool differential)
    : grid_(grid),
      differential_(differential),
      stiffness_(std::pow(static_cast<double>(grid.points + 1), 2)),
      laplacian_(grid_laplacian(grid, stiffness_)) {}

void Bratu::residual(const arma::vec& u, double lambda, arma::vec& out) {
  out = lambda * arma::exp(u);
  add_diffusion(u, out);
}

bool Bratu::linearize(const arma::vec& u, double lambda, Linearization<double>& out) {
  out.dt = arma::exp(u);
  out.residual = lambda * out.dt;
  add_diffusion(u, out.residual);

  // The matrix of the last call is still there, and only its diagonal changes.
  arma::sp_mat& jacobian = out.du.sparse();
  if (jacobian.n_rows != unknowns()) jacobian = laplacian_;
  const double centre = -2 * grid_.dimensions * stiffness_;
  for (arma::uword k = 0; k < unknowns(); ++k) jacobian.at(k, k) = centre + lambda * out.dt[k];
  return true;
}

// Neighbouring values are close, so their differences are exact. The product laplacian_ * u would instead
// round terms of size u / h^2, and lose ten digits on a grid of 100,000 points.
void Bratu::add_diffusion(const arma::vec& u, arma::vec& out) const {
  const auto value = [&](std::optional<arma::uword> k) { return k ? u[*k] : 0.0; };
  for_each_stencil(grid_, [&](arma::uword k, auto before, auto after) {
    out[k] += ((value(after) - u[k]) - (u[k] - value(before))) * stiffness_;
  });
}

}  // namespace continuo
