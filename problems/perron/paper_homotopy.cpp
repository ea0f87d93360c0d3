#include "problems/perron/paper_homotopy.hpp"

#include <fmt/core.h>

#include <numeric>

#include "framework/config/json_forms.hpp"
#include "framework/config/step_logger.hpp"
#include "framework/core/input_error.hpp"
#include "framework/core/tracker.hpp"
#include "problems/perron/quotients.hpp"
#include "problems/tensor/sparse_layout.hpp"

namespace continuo {
namespace {

double power_or_one(double base, std::size_t exponent) {
  return exponent == 0 ? 1 : integer_power(base, exponent);
}

double dot_of(const arma::vec& a, const arma::vec& b, std::size_t n) {
  return std::inner_product(a.begin(), a.begin() + n, b.begin(), 0.0);
}

class PathSaver final : public Observer<double> {
 public:
  explicit PathSaver(Checkpoints& checkpoints) : checkpoints_(checkpoints) {}
  void accepted(const PathState<double>& path, const StepReport& /*step*/) override {
    if (checkpoints_.due()) checkpoints_.save(to_json(path));
  }

 private:
  Checkpoints& checkpoints_;
};

}  // namespace

PaperHomotopy::PaperHomotopy(const Tensor& tensor, arma::vec a, arma::vec b)
    : tensor_(tensor),
      n_(tensor.dimension()),
      degree_(tensor.order() - 1),
      largest_entry_(tensor.entry_range().largest),
      a_(std::move(a)),
      b_(std::move(b)),
      image_(n_),
      start_image_(n_) {
  if (largest_entry_ == 0) largest_entry_ = 1;
}

Start<double> PaperHomotopy::start() const {
  arma::vec u(n_ + 1);
  const double length = std::sqrt(dot_of(a_, a_, n_));
  for (std::size_t i = 0; i < n_; ++i) u[i] = a_[i] / length;
  u[n_] = integer_power(dot_of(a_, b_, n_), degree_);
  return {u, 0};
}

// The pass is taken at x over its largest entry. At the usual start that is all ones, where a dense tensor
// has already taken one.
void PaperHomotopy::contract(const arma::vec& u, bool with_derivative) {
  std::vector<double> x(u.begin(), u.begin() + n_);
  double size = std::numeric_limits<double>::min();
  for (const double entry : x) size = std::max(size, std::abs(entry));
  for (double& entry : x) entry /= size;
  if (with_derivative) derivative_.resize(tensor_.derivative_size());
  tensor_.apply(x, image_, std::span{derivative_}.first(with_derivative ? derivative_.size() : 0));

  ++passes_;
  derivative_scale_ = power_or_one(size, degree_ - 1) / largest_entry_;
  projection_ = dot_of(b_, u, n_);
  const auto diagonal = tensor_.diagonal();
  for (std::size_t i = 0; i < n_; ++i) {
    image_[i] =
        image_[i] * size * derivative_scale_ + diagonal[i] / largest_entry_ * integer_power(u[i], degree_);
    start_image_[i] = integer_power(a_[i] * projection_, degree_);
  }
}

void PaperHomotopy::write_residual(const arma::vec& u, double t, arma::vec& out) const {
  out.set_size(n_ + 1);
  for (std::size_t i = 0; i < n_; ++i) {
    out[i] = t * image_[i] + (1 - t) * start_image_[i] - u[n_] * integer_power(u[i], degree_);
  }
  out[n_] = dot_of(u, u, n_) - 1;
}

void PaperHomotopy::residual(const arma::vec& u, double t, arma::vec& out) {
  contract(u, false);
  write_residual(u, t, out);
}

bool PaperHomotopy::linearize(const arma::vec& u, double t, Linearization<double>& out) {
  contract(u, true);
  write_residual(u, t, out.residual);
  out.dt.zeros(n_ + 1);
  for (std::size_t i = 0; i < n_; ++i) out.dt[i] = image_[i] - start_image_[i];
  write_jacobian(u, t, out.du);
  return true;
}

// E's part has rank one, and stands beside the rest so that a sparse tensor keeps a sparse Jacobian.
void PaperHomotopy::write_jacobian(const arma::vec& u, double t, Jacobian<double>& out) {
  const auto degree = static_cast<double>(degree_);
  const IndexLists* pattern = tensor_.pattern();
  if (pattern != nullptr && out.sparse().n_rows != n_ + 1) {
    bordered_ = group_into_lists(n_ + 1, [&](auto add) {
      for (std::size_t i = 0; i < n_; ++i) {
        for (const Index j : (*pattern)[i]) add(i, j);
        add(i, n_);
        add(n_, i);
      }
      add(n_, n_);  // An incomplete factorization needs a place for its last pivot.
    });
    places_ = lay_out(bordered_, out.sparse());
  }
  if (pattern == nullptr) out.dense().zeros(n_ + 1, n_ + 1);
  double* stored = pattern != nullptr ? stored_values(out.sparse()) : out.dense().memptr();
  std::size_t item = 0;
  const auto put = [&](std::size_t i, std::size_t j, double value) {
    stored[pattern != nullptr ? places_[item++] : j * (n_ + 1) + i] = value;
  };

  out.left.zeros(n_ + 1, 1);
  out.right.zeros(n_ + 1, 1);
  const auto diagonal = tensor_.diagonal();
  for (std::size_t i = 0, k = 0; i < n_; ++i) {
    const double own = degree * (t * diagonal[i] / largest_entry_ - u[n_]) * power_or_one(u[i], degree_ - 1);
    for (const std::size_t end = pattern != nullptr ? pattern->starts[i + 1] : k + n_; k < end; ++k) {
      const std::size_t j = pattern != nullptr ? pattern->items[k] : k - i * n_;
      put(i, j, t * derivative_scale_ * derivative_[k] + (j == i ? own : 0));
    }
    put(i, n_, -integer_power(u[i], degree_));
    out.left[i] = (1 - t) * degree * a_[i] * power_or_one(a_[i] * projection_, degree_ - 1);
    out.right[i] = b_[i];
  }
  for (std::size_t j = 0; j < n_; ++j) put(n_, j, 2 * u[j]);
}

std::optional<double> PaperHomotopy::error(const arma::vec& /*u*/, double /*t*/,
                                           const arma::vec& residual) const {
  return std::sqrt(dot_of(residual, residual, residual.n_elem));
}

Estimate follow_paper_homotopy(const Tensor& tensor, PaperHomotopy& homotopy, PerronSession& session) {
  const Start<double> start = homotopy.start();
  if (!start.u.is_finite())
    throw InputError("the start's eigenvalue (a . b)^(m-1) overflows; choose smaller a or b");
  StepLogger<double> logger(session.progress);
  PathSaver saver(session.checkpoints);
  Tracker<double> tracker(homotopy, session.options, session.strategies());
  tracker.add_observer(logger);
  tracker.add_observer(saver);
  const auto saved = session.checkpoints.resumed();
  const Summary<double> summary = saved ? tracker.resume(path_state_from_json(*saved)) : tracker.run(start);
  session.counts += summary.counts;
  session.passes += homotopy.passes();

  Estimate estimate{.steps = logger.steps()};
  const std::size_t n = tensor.dimension();
  for (std::size_t i = 0; i < n; ++i) estimate.x.emplace_back(std::abs(summary.end.x[i]));
  Quotients quotients(tensor, false);
  std::vector ones(n, Wide(1));
  for (std::vector<Wide>* x : {&ones, &estimate.x}) {
    quotients.evaluate(*x, false);
    estimate.convergence.record(quotients.bracket(), 0, session);
  }
  estimate.bracket = estimate.convergence.narrowest;
  const double found = summary.end.x[n] * homotopy.largest_entry();
  estimate.eigenvalue = std::clamp(found, estimate.bracket.low, estimate.bracket.high);

  if (summary.reason == Termination::interrupted) {
    estimate.status = Status::interrupted;
    estimate.message = summary.message();
  } else if (summary.reason != Termination::range || summary.end.t() != 1) {
    estimate.status = Status::failed;
    estimate.message =
        fmt::format("the paper's method did not converge; try problem.method = auto. {}", summary.message());
  } else if (estimate.bracket.high > 0 &&
             std::abs(found - estimate.eigenvalue) >
                 std::max(1e-6, 100 * session.options.final_tolerance) * estimate.bracket.high) {
    estimate.status = Status::failed;
    estimate.message = fmt::format(
        "the paper's method converged to {}, which is outside the bracket and so is not the spectral radius; "
        "try "
        "problem.method = auto",
        found);
  }
  return estimate;
}

}  // namespace continuo
