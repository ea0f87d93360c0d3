#include "problems/perron/rivals.hpp"

#include <fmt/core.h>

#include "problems/perron/quotients.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

/// What the two iterations share: the current point, its checkpoints, and the ways to end.
class Iteration {
 public:
  Iteration(const Tensor& tensor, bool remove_diagonal, PerronSession& session)
      : quotients(tensor, remove_diagonal),
        x(tensor.dimension(), Wide(1)),
        session_(session),
        work_(tensor.profile().work) {
    const auto state = session.checkpoints.resumed();
    if (!state) return;
    x = wide_vector_from_json(state->at("x"), x.size());
    session.counts.steps = state->at("steps").get<std::size_t>();
  }

  void evaluate(bool with_derivative) {
    quotients.evaluate(x, with_derivative);
    estimate_.convergence.record(quotients.bracket(), work_, session_);
  }

  bool bracket_is_tight() const {
    return quotients.spread() <= quotients.spread_for(session_.options.final_tolerance);
  }

  /// Counts a further step, unless the iteration must end short.
  bool may_step(std::string_view name) {
    if (session_.checkpoints.due())
      session_.checkpoints.save({{"x", to_json(x)}, {"steps", session_.counts.steps}});
    if (session_.options.stop.stop_requested()) {
      estimate_.status = Status::interrupted;
      estimate_.message = "interrupted";
    } else if (session_.counts.steps >= session_.options.max_steps) {
      fail(fmt::format("{} did not converge in {} iterations (path.max_steps)", name, session_.counts.steps));
    } else {
      ++session_.counts.steps;
    }
    return estimate_.status == Status::ok;
  }

  void fail(const std::string& reason) {
    estimate_.status = Status::failed;
    estimate_.message = reason + "; try problem.method = auto";
  }

  Estimate finish() {
    estimate_.bracket = estimate_.convergence.narrowest;
    estimate_.eigenvalue = std::clamp(quotients.eigenvalue(), estimate_.bracket.low, estimate_.bracket.high);
    estimate_.x = std::move(x);
    return std::move(estimate_);
  }

  Quotients quotients;
  std::vector<Wide> x;

 private:
  PerronSession& session_;
  double work_;
  Estimate estimate_;
};

Wide root(Wide value, std::size_t degree) {
  if (degree == 1 || value.is_zero()) return value;
  if (value.scale() != 0) return Wide::exp(value.log() / static_cast<double>(degree));
  return Wide(degree == 2 ? std::sqrt(value.mantissa())
                          : std::pow(value.mantissa(), 1 / static_cast<double>(degree)));
}

/// The paper's residual, with the largest quotient for lambda.
double scaled_residual(const Iteration& at, Wide largest_entry, std::size_t degree) {
  const Wide lambda = at.quotients.highest();
  if (lambda.is_zero()) return 0;
  double norm = 0;
  double residual = 0;
  for (std::size_t i = 0; i < at.x.size(); ++i) {
    norm += static_cast<double>(at.x[i] * at.x[i]);
    const double row = (1 - static_cast<double>(at.quotients.value(i) / lambda)) *
                       static_cast<double>(at.quotients.power(i));
    residual += row * row;
  }
  return static_cast<double>(Wide(std::sqrt(residual)) * lambda / largest_entry /
                             integer_power(Wide(std::sqrt(norm)), degree));
}

/// Solves (lambda - q S) v = 1, up to a factor, with the largest quotient for lambda. That matrix turns
/// singular on the way, so it is solved for v - 1, with the factor in the place of one entry. The step then
/// leads to (m-2) x + x v, with v scaled so that |x v| = |x|.
bool noda_direction(Iteration& at, Index pin, LinearSolver<double>& solver, Jacobian<double>& matrix,
                    arma::vec& v) {
  const std::size_t n = at.x.size();
  arma::vec column(n);
  v.set_size(n);
  for (std::size_t i = 0; i < n; ++i) {
    column[i] = -std::min(static_cast<double>(at.quotients.highest() / at.quotients.value(i)), 1e100);
    v[i] = -column[i] - 1;
  }
  at.quotients.write_matrix(1, v, pin, column, matrix);
  if (!solver.factorize(matrix, n) || !solver.solve(v) || !v.is_finite()) return false;
  const double least = std::max(-v[pin], 1e-16);
  double before = 0;
  double after = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const auto square = static_cast<double>(at.x[i] * at.x[i]);
    v[i] = std::max(1 + v[i], least);
    before += square;
    after += square * v[i] * v[i];
  }
  v *= std::sqrt(before / after);
  return true;
}

}  // namespace

Estimate nqz(const Tensor& tensor, const NqzOptions& options, PerronSession& session) {
  const std::size_t degree = tensor.order() - 1;
  const Wide largest_entry(tensor.entry_range().largest);
  const Wide shift = Wide(options.shift) * largest_entry;
  Iteration at(tensor, options.remove_diagonal, session);
  const auto converged = [&] {
    if (options.stop == NqzStop::bracket) return at.bracket_is_tight() || at.quotients.highest().is_zero();
    return scaled_residual(at, largest_entry, degree) <= session.options.final_tolerance;
  };
  for (at.evaluate(false); !converged() && at.may_step("NQZ"); at.evaluate(false)) {
    parallel_ranges(at.x.size(), 15 * static_cast<double>(at.x.size()),
                    [&](std::size_t first, std::size_t last) {
                      for (std::size_t i = first; i < last; ++i)
                        at.x[i] *= root(at.quotients.value(i) + shift, degree);
                    });
  }
  return at.finish();
}

Estimate newton_noda(const Tensor& tensor, PerronSession& session) {
  constexpr int most_halvings = 40;
  const auto solver = session.strategies().solver;
  const auto kept = static_cast<double>(tensor.order() - 2);
  Iteration at(tensor, true, session);
  Jacobian<double> matrix;
  arma::vec v;
  at.evaluate(true);
  const Index pin = at.quotients.highest_row();
  while (!at.bracket_is_tight() && at.may_step("Newton-Noda")) {
    ++session.counts.newton_iterations;
    ++session.counts.linear_solves;
    if (at.quotients.spread() == HUGE_VAL || !noda_direction(at, pin, *solver, matrix, v)) {
      at.fail("Newton-Noda did not converge, as its linear system is singular");
      break;
    }
    const std::vector<Wide> before = at.x;
    const Wide ceiling = at.quotients.highest() * Wide(1 + at.quotients.spread_for(0));
    for (int halvings = 0; halvings <= most_halvings; ++halvings) {
      const double length = std::ldexp(1.0, -halvings);
      for (std::size_t i = 0; i < v.n_elem; ++i) at.x[i] = before[i] * Wide(kept + length * v[i]);
      at.evaluate(true);
      if (at.quotients.highest() < ceiling || kept == 0) break;
    }
  }
  return at.finish();
}

}  // namespace continuo
