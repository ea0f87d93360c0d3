#pragma once

#include <functional>

#include "framework/core/problem.hpp"
#include "problems/perron/quotients.hpp"

namespace continuo {

/// The paper's homotopy from a positive rank-one tensor E to A, taken in logarithms: the geometric mean of
/// E x^(m-1) and A x^(m-1) is to equal lambda x^[m-1].
///
/// With x = a exp(u), where a is E's Perron vector, and g = log(q(x) / q0) / (m-1) from the quotients q,
///     H(u, t) = (1 - e) (g - u_p) - e u,    e = (1 - t) exp(-30 t).
/// Any u gives a positive x. The scale of x is free, so one entry u_p stands for log lambda. Then u + H(u) is
/// a step of the power method, and D_u H = (1 - e) (S - 1 e_p^T) - I with S row-stochastic, as sparse as A.
class LogHomotopy final : public Problem<double> {
 public:
  /// The evaluated point whose quotients are closest together.
  struct Best {
    std::vector<Wide> x{};
    double spread = HUGE_VAL;
    Bracket bracket{0, HUGE_VAL};
    double eigenvalue = 0;
  };

  /// Starts from the positive vector a. Every row of the tensor, less its smallest diagonal entry, must have
  /// an entry. `after_pass` is told of each pass's bracket. Any point counts as a solution once the spectral
  /// radius is known to be below `beaten_below`.
  LogHomotopy(const Tensor& tensor, std::vector<Wide> a,
              std::function<void(const Best&, Bracket)> after_pass = {}, double beaten_below = 0);

  void residual(const arma::vec& u, double t, arma::vec& out) override;
  bool linearize(const arma::vec& u, double t, Linearization<double>& out) override;
  bool admissible(const arma::vec& u, double t) const override;
  /// The quotients' spread at t = 1; before that, its like relative to e. 0 at the rounding level of u.
  std::optional<double> error(const arma::vec& u, double t, const arma::vec& residual) const override;
  std::optional<arma::vec> scales() const override { return arma::vec(a_.size(), arma::fill::ones); }

  const Tensor& tensor() const { return tensor_; }
  const Quotients& quotients() const { return quotients_; }
  Index pin() const { return pin_; }
  const Best& best() const { return best_; }
  bool beaten() const { return least_high_ < beaten_below_; }
  /// Makes the best point the start, u = 0, of a new homotopy. That restores the digits which a large u
  /// takes.
  void restart_from_best();

  /// Makes this point the best, though another may have had a narrower bracket.
  void prefer(const arma::vec& u);

  /// What a corrector may ask for.
  enum class Mode {
    exact,
    /// A Jacobian that is damped.
    damped,
    /// Rounding noise in place of the residual.
    noise,
    /// The quotients' shares along with the residual.
    with_shares,
    /// Points that do not compete to be the best.
    probe
  };
  Mode mode() const { return mode_; }
  void set_mode(Mode mode) { mode_ = mode; }
  /// What stands for the residual in Mode::noise.
  arma::vec& noise() { return noise_; }

  /// Whether a corrector may try multigrid before the chosen linear solver, and how often it has so solved.
  struct Shortcut {
    bool open = false;
    std::size_t solves = 0;
  };
  Shortcut& shortcut() { return shortcut_; }

  /// Whether parts of the best point may be coupled so weakly that their relative sizes do not show in the
  /// quotients.
  bool may_hide_weak_links() const;
  /// The relative error of x that a corrector has estimated, or 0.
  double uncertainty() const { return uncertainty_; }
  void note_uncertainty(double uncertainty) { uncertainty_ = uncertainty; }

  /// Keeps u on the chosen indices, and makes x fall steeply with each link away from them.
  void slope_away_from(const std::vector<Index>& kept, arma::vec& u);

 private:
  void evaluate(const arma::vec& u, bool with_derivative);
  void write_residual(const arma::vec& u, double t, arma::vec& out) const;

  const Tensor& tensor_;
  Quotients quotients_;
  std::function<void(const Best&, Bracket)> after_pass_;
  double beaten_below_;
  double least_high_ = HUGE_VAL;
  Best best_;
  double uncertainty_ = 0;
  Mode mode_ = Mode::exact;
  arma::vec noise_;
  Shortcut shortcut_;

  std::vector<Wide> a_;
  Wide q0_;
  Index pin_ = 0;

  /// Of the last pass.
  arma::vec u_;
  std::vector<Wide> x_;
  arma::vec g_;
  bool has_derivative_ = false;
  /// For each index, the rows that depend on it. Empty until needed.
  IndexLists dependents_;
};

}  // namespace continuo
