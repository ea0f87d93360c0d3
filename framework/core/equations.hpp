#pragma once

#include <functional>
#include <utility>

#include "framework/core/problem.hpp"

namespace continuo {

/// A real problem made from a function (u, t) -> H and, if one is at hand, a function (u, t) -> D_u H.
class Equations : public Problem<double> {
 public:
  using Residual = std::function<arma::vec(const arma::vec& u, double t)>;
  using Derivative = std::function<arma::mat(const arma::vec& u, double t)>;

  explicit Equations(Residual residual, Derivative derivative = {})
      : residual_(std::move(residual)), derivative_(std::move(derivative)) {}

  void residual(const arma::vec& u, double t, arma::vec& out) override { out = residual_(u, t); }

  bool linearize(const arma::vec& u, double t, Linearization<double>& out) override {
    if (!derivative_) return false;
    out.residual = residual_(u, t);
    out.du.dense() = derivative_(u, t);
    return true;
  }

 private:
  Residual residual_;
  Derivative derivative_;
};

/// The equilibria of du/dtime = f(u, t), with their stability and Hopf points.
class DifferentialEquations final : public Equations {
 public:
  using Equations::Equations;
  bool differential() const override { return true; }
};

}  // namespace continuo
