#include "problems/spectra/real_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "framework/config/engine_keys.hpp"

namespace continuo::spectra {

RealSearch::RealSearch(const Run& run, const Tensor& tensor, double unit, Eigenproblem kind)
    : tensor_(tensor),
      form_(jacobian_form(run.settings)),
      unit_(unit),
      kind_(kind),
      solver_(make_strategies<double>(run).solver),
      stop_(run.stop) {}

void RealSearch::evaluate(const arma::vec& x, Iterate& out) const {
  out.x = x;
  out.x /= arma::norm(x);
  tensor_.contract(out.x, out.defect);
  out.defect /= unit_;
  out.side = out.x;
  if (kind_ == Eigenproblem::h) {
    for (double& entry : out.side) entry = integer_power(entry, tensor_.order() - 1);
  }
  out.side_norm = arma::norm(out.side);
  // For odd m the sum of x_i^m can vanish, so the quotient is that of least squares.
  const arma::vec& weights = tensor_.order() % 2 == 0 ? out.x : out.side;
  out.lambda = arma::dot(weights, out.defect) / arma::dot(weights, out.side);
  for (arma::uword i = 0; i < x.n_elem; ++i) out.defect[i] -= out.lambda * out.side[i];
  out.residual = arma::norm(out.defect);
}

void RealSearch::climb(double sign) {
  if (kind_ == Eigenproblem::h && tensor_.order() % 2 == 1) return;
  Iterate next;
  arma::vec trial;
  double step = 0.1 / at_.residual;
  for (int iteration = 0, refusals = 0; iteration < 3000 && refusals < 20 && !stop_.stop_requested();
       ++iteration) {
    if (!(at_.residual > 1e-7 * std::abs(at_.lambda) * at_.side_norm) || converged()) return;
    step = std::min(step, 1 / at_.residual);
    trial = at_.x;
    for (arma::uword i = 0; i < trial.n_elem; ++i) trial[i] += sign * step * at_.defect[i];
    evaluate(trial, next);
    if (!(sign * (next.lambda - at_.lambda) > 0)) {
      step /= 4;
      ++refusals;
      ++counts_.rejected_steps;
      continue;
    }
    double moved = 0;
    double bent = 0;
    for (arma::uword i = 0; i < trial.n_elem; ++i) {
      const double change = next.x[i] - at_.x[i];
      moved += change * change;
      bent -= sign * change * (next.defect[i] - at_.defect[i]);
    }
    step = bent > 0 ? moved / bent : 4 * step;
    refusals = 0;
    ++counts_.steps;
    std::swap(at_, next);
  }
}

bool RealSearch::newton_step(Iterate& at) {
  const arma::uword n = at.x.n_elem;
  const auto degree = static_cast<double>(tensor_.order() - 1);
  arma::vec diagonal(n);
  arma::vec column(n);
  arma::vec update(n + 1, arma::fill::zeros);
  tensor_.linearize(at.x, column, derivative_);
  for (arma::uword i = 0; i < n; ++i) {
    diagonal[i] =
        -at.lambda * (kind_ == Eigenproblem::z ? 1 : degree * integer_power(at.x[i], tensor_.order() - 2));
    column[i] = -at.side[i];
    update[i] = at.defect[i];
  }
  ++counts_.newton_iterations;
  const auto solve = [&] {
    assemble_jacobian(form_, derivative_, 1 / unit_, diagonal, column, at.x, bordered_);
    ++counts_.linear_solves;
    arma::vec solution = update;
    if (!solver_->factorize(bordered_, n + 1) || !solver_->solve(solution) || !solution.is_finite())
      return false;
    update = solution;
    return true;
  };
  if (!solve()) {
    // On a family of pairs the matrix can be exactly singular. As in inverse iteration, a tiny shift cures
    // that.
    diagonal -= 1e-12 * (1 + std::abs(at.lambda));
    if (!solve()) return false;
  }
  update.resize(n);
  // A long step would leave the region that the search has reached.
  const double damping = std::min(1.0, 0.5 / arma::norm(update));
  for (arma::uword i = 0; i < n; ++i) update[i] = at.x[i] - damping * update[i];
  evaluate(update, at);
  return std::isfinite(at.residual);
}

void RealSearch::polish() {
  Iterate trial = at_;
  for (int iteration = 0; iteration < 60 && at_.residual > 0 && !stop_.stop_requested(); ++iteration) {
    if (!newton_step(trial)) return;
    const bool gained = trial.residual < 0.9 * at_.residual;
    if (trial.residual < at_.residual) at_ = trial;
    if (converged() && (!gained || at_.residual <= 1e-15 * std::abs(at_.lambda) * at_.side_norm)) return;
  }
}

Eigenpair RealSearch::pair() const {
  return {.eigenvalue = unit_ * at_.lambda,
          .vector = as_complex(at_.x),
          .residual = unit_ * at_.residual,
          .error = unit_ * std::max(at_.residual / at_.side_norm, 1e-12),
          .paths = 0};
}

}  // namespace continuo::spectra
