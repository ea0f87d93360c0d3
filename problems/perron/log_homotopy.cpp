#include "problems/perron/log_homotopy.hpp"

#include <algorithm>
#include <numeric>

#include "problems/perron/vectors.hpp"
#include "problems/tensor/exp_log.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

constexpr double decay = 30;
/// Added to the Jacobian's diagonal, so that blocks coupled below rounding level leave it regular.
constexpr double least_damping = 1e-14;
constexpr double firm_damping = 1e-9;

/// Equal steps in t shrink it by about equal factors, down to rounding level.
double start_weight(double t) { return (1 - t) * std::exp(-decay * t); }

}  // namespace

LogHomotopy::LogHomotopy(const Tensor& tensor, std::vector<Wide> a,
                         std::function<void(const Best&, Bracket)> after_pass, double beaten_below)
    : tensor_(tensor),
      quotients_(tensor, /*remove_diagonal=*/true),
      after_pass_(std::move(after_pass)),
      beaten_below_(beaten_below),
      a_(std::move(a)),
      x_(a_.size()),
      g_(a_.size()) {
  evaluate(arma::vec(a_.size(), arma::fill::zeros), false);
  pin_ = quotients_.highest_row();
}

void LogHomotopy::restart_from_best() {
  a_ = best_.x;
  q0_ = {};
  u_.reset();
}

void LogHomotopy::prefer(const arma::vec& u) {
  best_.spread = HUGE_VAL;
  u_.reset();
  evaluate(u, false);
}

void LogHomotopy::evaluate(const arma::vec& u, bool with_derivative) {
  const std::size_t n = a_.size();
  const bool same_point = u_.n_elem == n && std::equal(u.begin(), u.end(), u_.begin());
  if (same_point && (has_derivative_ || !with_derivative)) return;
  u_.set_size(n);
  has_derivative_ = with_derivative;

  parallel_ranges(n, 8 * static_cast<double>(n), [&](std::size_t first, std::size_t last) {
    std::copy(u.begin() + first, u.begin() + last, u_.begin() + first);
    multiply_by_exp(part_of(a_, first, last), part_of(u, first, last), part_of(x_, first, last));
  });
  quotients_.evaluate(x_, with_derivative);
  if (same_point) return;

  if (q0_.is_zero()) q0_ = quotients_.highest();
  const auto degree = static_cast<double>(tensor_.order() - 1);
  const bool finite = quotients_.write_logarithms(q0_, 1 / degree, g_);

  // A point that is not a number proves nothing, and its residual makes the corrector fail.
  if (!finite && !best_.x.empty()) return;
  const Bracket bracket = quotients_.bracket();
  least_high_ = std::min(least_high_, bracket.high);
  if ((quotients_.spread() < best_.spread && mode_ != Mode::probe) || best_.x.empty()) {
    best_.spread = quotients_.spread();
    best_.bracket = bracket;
    best_.eigenvalue =
        best_.spread < 1e-9 ? quotients_.eigenvalue() : std::midpoint(bracket.low, bracket.high);
    best_.x.resize(n);
    best_.x.swap(x_);
  }
  if (after_pass_) after_pass_(best_, mode_ == Mode::probe ? best_.bracket : bracket);
}

void LogHomotopy::write_residual(const arma::vec& u, double t, arma::vec& out) const {
  if (mode_ == Mode::noise) {
    out = noise_;
    return;
  }
  const double e = start_weight(t);
  out.set_size(u.n_elem);
  const double pinned = u[pin_];
  parallel_ranges(u.n_elem, static_cast<double>(u.n_elem),
                  [&, e, pinned](std::size_t first, std::size_t last) {
#pragma omp simd
                    for (std::size_t i = first; i < last; ++i) out[i] = (1 - e) * (g_[i] - pinned) - e * u[i];
                  });
}

void LogHomotopy::residual(const arma::vec& u, double t, arma::vec& out) {
  evaluate(u, mode_ == Mode::with_shares);
  write_residual(u, t, out);
}

bool LogHomotopy::linearize(const arma::vec& u, double t, Linearization<double>& out) {
  evaluate(u, true);
  write_residual(u, t, out.residual);
  const double e = start_weight(t);
  const double falling = std::exp(-decay * t) + decay * e;
  out.dt.set_size(u.n_elem);
  for (arma::uword i = 0; i < u.n_elem; ++i) out.dt[i] = falling * (g_[i] - u[pin_] + u[i]);
  quotients_.write_matrix(
      1 - e, arma::vec(u.n_elem).fill(e + (mode_ == Mode::damped ? firm_damping : least_damping)), pin_,
      arma::vec(u.n_elem).fill(e - 1), out.du);
  return true;
}

bool LogHomotopy::admissible(const arma::vec& u, double /*t*/) const {
  // Within the reach of Wide::exp, and of the exponent of x^(m-1).
  return largest_size(u) < std::min(1e18, 1e20 / static_cast<double>(tensor_.order()));
}

std::optional<double> LogHomotopy::error(const arma::vec& u, double t, const arma::vec& residual) const {
  const auto degree = static_cast<double>(tensor_.order() - 1);
  const double spread = t == 1 ? quotients_.spread() : degree * (residual.max() - residual.min());
  const double noise = std::min(1e-15 * degree * largest_size(u), 1e-4);
  if (spread <= noise || beaten()) return 0.0;
  return t == 1 ? spread : spread / (start_weight(t) + 1e-12);
}

// The parts must also have equal radii. A stochastic tensor's do, and a valley in x can part them. Those of a
// hypergraph are equal by symmetry, as a rule, and then every step keeps their sizes equal too.
bool LogHomotopy::may_hide_weak_links() const {
  if (tensor_.profile().dense) return true;
  const EntryRange entries = tensor_.entry_range();
  Wide weakest = Wide(entries.least_positive) / Wide(entries.largest);
  if (!tensor_.undirected())
    weakest *= integer_power(std::ranges::min(best_.x, std::less{}), tensor_.order() - 1);
  return weakest < Wide(1e-7);
}

void LogHomotopy::slope_away_from(const std::vector<Index>& kept, arma::vec& u) {
  // Steeper than the ratio of any two doubles, so that the links which lead back prevail whatever their
  // weights.
  constexpr double fall = 1500;
  const std::size_t n = a_.size();
  if (dependents_.size() != n) {
    dependents_ =
        tensor_.pattern() != nullptr ? reversed(*tensor_.pattern()) : reversed(tensor_.dependencies());
  }
  double rim = HUGE_VAL;
  for (const Index i : kept) rim = std::min(rim, a_[i].log() + u[i]);
  std::vector<double> level(n, HUGE_VAL);
  for (const Index i : kept) level[i] = rim;
  std::vector<Index> reached = kept;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const Index j = reached[next];
    for (const Index i : dependents_[j]) {
      if (level[i] != HUGE_VAL) continue;
      level[i] = level[j] - fall;
      u[i] = level[i] - a_[i].log();
      reached.push_back(i);
    }
  }
}

}  // namespace continuo
