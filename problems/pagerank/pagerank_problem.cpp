#include "problems/pagerank/pagerank_problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace continuo::pagerank {

PagerankProblem::PagerankProblem(const Tensor& tensor, spectra::JacobianForm form, arma::vec teleport)
    : tensor_(tensor), form_(form), teleport_(std::move(teleport)) {}

double PagerankProblem::image_sum() const { return std::accumulate(image_.begin(), image_.end(), 0.0); }

void PagerankProblem::write_residual(const arma::vec& x, double alpha, arma::vec& out) const {
  const double teleported = 1 - alpha * image_sum();
  out.set_size(x.n_elem);
  for (arma::uword i = 0; i < x.n_elem; ++i) out[i] = alpha * image_[i] + teleported * teleport_[i] - x[i];
}

void PagerankProblem::residual(const arma::vec& x, double alpha, arma::vec& out) {
  tensor_.contract(x, image_);
  write_residual(x, alpha, out);
}

bool PagerankProblem::linearize(const arma::vec& x, double alpha, Linearization<double>& out) {
  const arma::uword n = x.n_elem;
  tensor_.linearize(x, image_, derivative_);
  write_residual(x, alpha, out.residual);

  // alpha D - I is singular at alpha = 1/(m-1), and the base must not be. So the base takes -e e^T for the
  // state e where most teleports land, and the term of low rank gives it back.
  const arma::uword pivot = teleport_.index_max();
  arma::vec diagonal(n, arma::fill::value(-1.0));
  diagonal[pivot] -= 1;
  spectra::assemble_jacobian(form_, derivative_, alpha, diagonal, {}, {}, out.du);

  const arma::vec sums = spectra::column_sums(derivative_);
  const double moved = image_sum();
  out.du.left.zeros(n, 2);
  out.du.right.zeros(n, 2);
  out.du.left.at(pivot, 1) = out.du.right.at(pivot, 1) = 1;
  out.dt.set_size(n);
  for (arma::uword i = 0; i < n; ++i) {
    out.du.left.at(i, 0) = teleport_[i];
    out.du.right.at(i, 0) = -alpha * sums[i];
    out.dt[i] = image_[i] - moved * teleport_[i];
  }
  return true;
}

// An entry that the teleport vector leaves at 0 may be predicted a little below it.
bool PagerankProblem::admissible(const arma::vec& x, double /*alpha*/) const {
  return std::ranges::all_of(x, [](double entry) { return entry > -1e-4; });
}

std::optional<arma::vec> PagerankProblem::scales() const {
  const auto n = static_cast<double>(teleport_.n_elem);
  return arma::vec(teleport_.n_elem, arma::fill::value(1 / std::sqrt(n)));
}

}  // namespace continuo::pagerank
