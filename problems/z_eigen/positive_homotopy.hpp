#pragma once

#include "framework/core/problem.hpp"
#include "problems/spectra/real_jacobian.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo::spectra {

/// The Z-eigenproblem of (1 - t) c^m + t A for a nonnegative A and a positive c, after Kuo, Lin and Liu.
/// The unknowns are x, with x . x = 1, and lambda / unit(). For t < 1 the tensor is positive, so x stays so.
class PositiveHomotopy final : public Problem<double> {
 public:
  /// `size` estimates the eigenvalue at t = 1.
  PositiveHomotopy(const Tensor& tensor, JacobianForm form, const arma::vec& c, double size);

  /// x = c / |c| and lambda = |c|^m
  Start<double> start() const;
  /// 1, unless lambda is so far from that that its square is out of range.
  double unit() const { return unit_; }

  void residual(const arma::vec& u, double t, arma::vec& out) override;
  bool linearize(const arma::vec& u, double t, Linearization<double>& out) override;
  bool admissible(const arma::vec& u, double t) const override;
  std::optional<arma::vec> scales() const override;

 private:
  /// Takes A x^(m-1) from image_.
  void write_residual(const arma::vec& u, double t, arma::vec& out) const;

  const Tensor& tensor_;
  JacobianForm form_;
  /// c / |c| and |c|^m
  arma::vec direction_;
  double start_eigenvalue_;
  /// The equations are divided by this.
  double size_;
  double unit_;
  arma::vec x_;
  arma::vec image_;
  Jacobian<double> derivative_;
};

}  // namespace continuo::spectra
