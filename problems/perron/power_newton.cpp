#include "problems/perron/power_newton.hpp"

#include <algorithm>

#include "framework/core/input_error.hpp"
#include "problems/perron/anderson.hpp"
#include "problems/perron/log_homotopy.hpp"
#include "problems/perron/sensitivity.hpp"
#include "problems/perron/vectors.hpp"
#include "problems/perron/walk_solver.hpp"

namespace continuo {
namespace {

/// The relative error of x below which no further update is taken for its sake.
constexpr double vector_tolerance = 1e-12;

/// About how many plain passes Newton's method would cost from near the solution.
double newton_cost(const Tensor& tensor) {
  const auto n = static_cast<double>(tensor.dimension());
  // Small sparse matrices, and thin ones of middling size, have little room for fill.
  if (!tensor.profile().dense)
    return n <= 200 ? 25 : n <= 20'000 && tensor.profile().work < 12 * n ? 50 : 150;
  const double pass = tensor.profile().work + 40 * n;
  return 3 * (1 + n * n * (6 + std::min(n / 20, 10.0)) / pass);
}

/// One call of the corrector.
class Attempt {
 public:
  Attempt(System<double>& system, LogHomotopy& problem, const Accuracy& accuracy, arma::vec& x)
      : system_(system), problem_(problem), accuracy_(accuracy), x_(x) {}

  Correction run() {
    if (measure(system_.evaluate(x_)) && !converged()) take_power_steps();
    const bool by_power_steps = converged();
    Sensitivity sensitivity(system_, problem_, accuracy_.tolerance);
    if (by_power_steps) {
      sensitive_ =
          in_doubt() && !sensitivity.nudge_dies_away(x_, std::max(newton_cost(problem_.tensor()), 10.0));
    } else if (result_.converged() && landing() && try_multigrid()) {
      return result_;
    }
    if (result_.converged() && (!by_power_steps || sensitive_)) take_newton_steps();
    if (converged()) result_.failure = Failure::none;
    if (converged() && (sensitive_ ? is_answer() : !by_power_steps && in_doubt())) sensitivity.gauge(x_);
    problem_.set_mode(LogHomotopy::Mode::exact);
    return result_;
  }

 private:
  bool converged() const { return error_ <= accuracy_.tolerance; }
  bool landing() const { return x_.back() == 1; }
  bool is_answer() const { return landing() && !problem_.beaten(); }
  bool in_doubt() const { return is_answer() && problem_.may_hide_weak_links(); }
  double degree() const { return static_cast<double>(problem_.tensor().order() - 1); }
  /// Whether another update would still improve the final vector.
  bool gains_digits(double contraction, double extent) const {
    return landing() && contraction < 0.5 && contraction * extent > vector_tolerance;
  }
  /// For an update from the present point. A dense tensor's Jacobian comes with its pass, but a sparse
  /// factorization costs as much as several steps.
  bool outdates_jacobian(double extent) const {
    return error_ > 1e-5 && (degree() * extent > 1e-3 || problem_.tensor().profile().dense);
  }
  /// An error beyond it, after an update, shows that S nearly falls apart.
  double cliff_height() const { return landing() ? 10 * error_ + 30 * degree() : HUGE_VAL; }
  /// Takes the outcome of an evaluation, and returns whether it succeeded.
  bool measure(Failure outcome) {
    result_.failure = outcome;
    error_ = outcome == Failure::none ? system_.error().value_or(HUGE_VAL) : HUGE_VAL;
    return outcome == Failure::none;
  }

  void take_power_steps();
  bool power_steps_pay(const std::vector<double>& errors, double cost) const;
  bool try_multigrid();
  bool take_multigrid_steps(WalkSolver& solver);
  void take_newton_steps();
  void climb_down(const arma::vec& update, double cliff);
  bool choose_damping(double contraction);

  System<double>& system_;
  LogHomotopy& problem_;
  const Accuracy& accuracy_;
  arma::vec& x_;
  double error_ = HUGE_VAL;
  /// Whether an update was much longer than its residual, which shows a small spectral gap.
  bool sensitive_ = false;
  Correction result_;
};

// `errors` holds the least error up to each step.
bool Attempt::power_steps_pay(const std::vector<double>& errors, double cost) const {
  const std::size_t steps = errors.size() - 1;
  const bool balanced = errors.back() < 1;
  if (balanced && cost < 8) return false;
  const auto window = static_cast<std::size_t>(std::clamp(cost / 8, balanced ? 3.0 : 8.0, 12.0));
  if (steps < window) return true;
  const double gain = std::log(errors[steps - window] / errors.back()) / static_cast<double>(window);
  return std::log(errors.back() / accuracy_.tolerance) < gain * cost && static_cast<double>(steps) < 3 * cost;
}

// Ends on the best point. A plain step never widens the spread, so it is what follows a poor extrapolation;
// damped, it also narrows the spread of a periodic tensor.
void Attempt::take_power_steps() {
  const double cost = newton_cost(problem_.tensor());
  std::vector<double> errors{error_};
  arma::vec best = x_;
  arma::vec best_residual = system_.residual();
  Anderson anderson;
  for (bool retreat = false; power_steps_pay(errors, cost);) {
    if (retreat) {
      anderson.reset();
      for (arma::uword i = 0; i < best_residual.n_elem; ++i) x_[i] = best[i] + 0.7 * best_residual[i];
    } else {
      anderson.advance(x_, system_.residual());
    }
    if (!measure(system_.evaluate(x_)) && result_.failure == Failure::interrupted) return;
    if (converged()) return;
    if (error_ <= errors.back() || (retreat && result_.converged())) {
      copy_by_parts(x_, best);
      copy_by_parts(system_.residual(), best_residual);
    }
    retreat = error_ > (errors.back() < 0.1 ? 30 : 2) * errors.back();
    errors.push_back(std::min(errors.back(), error_));
  }
  x_ = best;
  error_ = errors.back();
  result_.failure = Failure::none;
}

// Rough updates would stir up the slow modes that exact ones leave at rest, so a failure keeps none of them.
bool Attempt::try_multigrid() {
  const IndexLists* pattern = problem_.tensor().pattern();
  if (!problem_.shortcut().open || pattern == nullptr || !WalkSolver::may_pay(*pattern)) return false;
  const arma::vec start = x_;
  const double start_error = error_;
  WalkSolver solver(*pattern);
  const bool solved = take_multigrid_steps(solver);
  problem_.set_mode(LogHomotopy::Mode::exact);
  if (solved) return true;
  problem_.shortcut().open = false;
  x_ = start;
  error_ = start_error;
  if (result_.failure != Failure::interrupted) result_ = {};
  return false;
}

// Newton's method, with each system solved only as far as its update is worth, and the last one as far as
// is left to go. An error of the vector is `magnification` times that of the residual.
bool Attempt::take_multigrid_steps(WalkSolver& solver) {
  constexpr int most_steps = 25;
  const double cliff = cliff_height();
  double magnification = 1;
  arma::vec update;
  problem_.set_mode(LogHomotopy::Mode::with_shares);
  measure(system_.evaluate(x_));
  while (result_.converged() && error_ < cliff &&
         result_.iterations < std::min(accuracy_.max_iterations, most_steps)) {
    const bool fresh = problem_.mode() == LogHomotopy::Mode::with_shares;
    if (fresh && !solver.prepare(problem_.quotients().shares())) return false;
    const double last_error = error_;
    const double goal = std::min(accuracy_.tolerance, vector_tolerance / magnification);
    const double tolerance = std::clamp(std::max(100 * error_, 0.5 * goal / error_), 1e-7, 0.2);
    const std::optional<double> constant = solver.solve(system_.residual(), tolerance, update);
    if (!constant) return false;
    ++result_.iterations;
    ++problem_.shortcut().solves;
    x_.head(update.n_elem) += update + (*constant - update[problem_.pin()]);

    const double extent = range_of(update);
    magnification = extent / last_error;
    problem_.set_mode(extent > 1e-3 ? LogHomotopy::Mode::with_shares : LogHomotopy::Mode::exact);
    measure(system_.evaluate(x_));
    if (converged() && !gains_digits(error_ / last_error, extent)) return true;
  }
  return false;
}

// Newton's method here is Howard's policy iteration, and converges from anywhere. But where S nearly falls
// apart, an update lifts the part with the largest spectral radius far above the rest, and the cliff that it
// leaves would move by one index a step. So that part keeps its old shape, and the rest is made to lean on
// it.
void Attempt::climb_down(const arma::vec& update, double cliff) {
  const arma::uword n = x_.n_elem - 1;
  const double summit = *std::max_element(update.begin(), update.begin() + n);
  std::vector<Index> kept;
  for (Index i = 0; i < n; ++i) {
    if (update[i] >= summit - cliff) kept.push_back(i);
  }
  problem_.slope_away_from(kept, x_);
}

// Where weakly coupled parts have equal spectral radii, each update shifts them by amplified rounding noise,
// and the square of that keeps the residual up. Damped updates leave their relative sizes alone, and so can
// finish. They last while they make good progress. Returns whether the Jacobian has to change.
bool Attempt::choose_damping(double contraction) {
  const bool was_damped = problem_.mode() == LogHomotopy::Mode::damped;
  const bool damped = was_damped ? contraction < 0.1 : error_ < 1e-3 && contraction > 0.5;
  problem_.set_mode(damped ? LogHomotopy::Mode::damped : LogHomotopy::Mode::exact);
  return damped != was_damped;
}

// Near the end, the last factorization serves again. Within the tolerance, steps go on while they still gain
// digits of the vector, whose error is the residual's divided by the spectral gap.
void Attempt::take_newton_steps() {
  double cliff = cliff_height();
  bool climbed = false;
  int stalls = 0;
  arma::vec update;
  arma::vec before;
  measure(system_.linearize(x_));
  while (result_.converged() && result_.iterations < accuracy_.max_iterations && stalls < 6) {
    const double last_error = error_;
    before = x_;
    result_.failure = system_.newton_update(update);
    if (!result_.converged()) return;
    ++result_.iterations;
    x_ += update;
    const double extent = extent_of(update);
    const bool outdated = outdates_jacobian(extent);
    // No Jacobian is spent on a point that will probably be given up.
    const bool fresh = outdated && (climbed || extent < 10 * cliff);
    if (!measure(fresh ? system_.linearize(x_) : system_.evaluate(x_))) return;

    climbed = error_ > cliff && !climbed;
    if (climbed) {
      x_ = before;
      climb_down(update, std::max(cliff, error_ / 100) / degree());
      cliff *= 4;  // A part that was cut too small would otherwise come back for ever.
      measure(system_.linearize(x_));
      continue;
    }
    const double contraction = error_ / last_error;
    sensitive_ |= extent > 1000 * last_error;
    if (converged() && !gains_digits(contraction, extent)) return;
    if (last_error <= accuracy_.tolerance && !converged()) {
      x_ = before;
      error_ = last_error;
      return;
    }
    stalls += static_cast<int>(error_ < 1e-10 && contraction > 0.9);
    const bool stale = choose_damping(contraction) || (!fresh && (outdated || contraction > 0.02));
    if (stale) measure(system_.linearize(x_));
  }
  if (result_.converged()) result_.failure = Failure::too_slow;
}

}  // namespace

Correction PowerNewton::correct(System<double>& system, const Accuracy& accuracy, arma::vec& x) {
  auto* problem = dynamic_cast<LogHomotopy*>(&system.problem());
  if (problem == nullptr) {
    throw InputError(
        "corrector.type = power_newton serves only the perron problem with problem.method = auto");
  }
  return Attempt(system, *problem, accuracy, x).run();
}

}  // namespace continuo
