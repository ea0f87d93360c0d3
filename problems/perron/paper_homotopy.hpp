#pragma once

#include "framework/core/problem.hpp"
#include "problems/perron/session.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The homotopy of Chen, Han, Yin and Zhou, for u = (x, lambda) and A divided by its largest entry:
///     (t A + (1 - t) E) x^(m-1) = lambda x^[m-1],    x . x = 1.
/// E x^(m-1) = a^[m-1] (b . x)^(m-1), so E is never formed.
class PaperHomotopy final : public Problem<double> {
 public:
  /// a and b are positive.
  PaperHomotopy(const Tensor& tensor, arma::vec a, arma::vec b);

  /// E's Perron pair, at t = 0.
  Start<double> start() const;
  double largest_entry() const { return largest_entry_; }
  std::size_t passes() const { return passes_; }

  void residual(const arma::vec& u, double t, arma::vec& out) override;
  bool linearize(const arma::vec& u, double t, Linearization<double>& out) override;
  /// The residual's 2-norm.
  std::optional<double> error(const arma::vec& u, double t, const arma::vec& residual) const override;

 private:
  void contract(const arma::vec& u, bool with_derivative);
  void write_residual(const arma::vec& u, double t, arma::vec& out) const;
  void write_jacobian(const arma::vec& u, double t, Jacobian<double>& out);

  const Tensor& tensor_;
  std::size_t n_;
  std::size_t degree_;
  double largest_entry_;
  arma::vec a_;
  arma::vec b_;
  std::size_t passes_ = 0;
  /// Of the last pass: A x^(m-1), E x^(m-1), b . x, and the derivative off the diagonal with the factor it
  /// lacks.
  std::vector<double> image_;
  std::vector<double> start_image_;
  double projection_ = 0;
  std::vector<double> derivative_;
  double derivative_scale_ = 1;
  /// For a sparse tensor, the Jacobian's pattern with its last row and column, and where each item is stored.
  IndexLists bordered_;
  std::vector<Index> places_;
};

/// Follows it with the session's strategies, and brackets the vector at its end.
Estimate follow_paper_homotopy(const Tensor& tensor, PaperHomotopy& homotopy, PerronSession& session);

}  // namespace continuo
