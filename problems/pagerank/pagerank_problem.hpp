#pragma once

#include "framework/core/problem.hpp"
#include "problems/spectra/real_jacobian.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo::pagerank {

/// Multilinear PageRank as a curve in alpha:
///
///     H(x, alpha) = alpha P x^(m-1) + (1 - alpha sum(P x^(m-1))) v - x.
///
/// What dangling columns lose goes to the teleport vector v, with no entry filled in. The equations add up to
/// 1 - sum(x), so the other family of solutions, which crosses at alpha = 1/(m-1), is absent.
class PagerankProblem final : public Problem<double> {
 public:
  PagerankProblem(const Tensor& tensor, spectra::JacobianForm form, arma::vec teleport);

  void residual(const arma::vec& x, double alpha, arma::vec& out) override;
  bool linearize(const arma::vec& x, double alpha, Linearization<double>& out) override;
  bool admissible(const arma::vec& x, double alpha) const override;
  std::optional<arma::vec> scales() const override;

 private:
  /// Both take P x^(m-1) from image_.
  void write_residual(const arma::vec& x, double alpha, arma::vec& out) const;
  double image_sum() const;

  const Tensor& tensor_;
  spectra::JacobianForm form_;
  arma::vec teleport_;
  arma::vec image_;
  Jacobian<double> derivative_;
};

}  // namespace continuo::pagerank
