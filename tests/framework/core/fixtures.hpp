#pragma once

#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "framework/config/registry.hpp"
#include "framework/core/equations.hpp"
#include "framework/core/tracker.hpp"

namespace continuo::test {

inline const std::vector<std::string> predictors{"constant", "euler", "secant", "hermite", "rk4", "dopri5"};
inline const std::vector<std::string> correctors{"newton", "damped_newton", "chord", "broyden"};
inline const std::vector<std::string> controllers{"fixed", "halve_double", "iterations", "curvature",
                                                  "error"};
inline const std::vector<std::string> solvers{"auto", "dense", "sparse", "krylov"};

struct Names {
  std::string predictor = "hermite";
  std::string corrector = "newton";
  std::string controller = "curvature";
  std::string solver = "auto";
};

/// The built-in strategies of these names, with their default settings.
template <Scalar T = double>
Strategies<T> named(const Names& names) {
  Registry registry;
  register_builtin_strategies(registry);
  Strategies<T> strategies;
  const auto install = [&](StrategyKind kind, const std::string& name) {
    if constexpr (std::same_as<T, double>) {
      registry.strategy(kind, name).real({}, strategies);
    } else {
      registry.strategy(kind, name).complex({}, strategies);
    }
  };
  install(StrategyKind::predictor, names.predictor);
  install(StrategyKind::corrector, names.corrector);
  install(StrategyKind::step_controller, names.controller);
  install(StrategyKind::linear_solver, names.solver);
  return strategies;
}

/// One equation f(x, t) = 0, differenced.
template <class Function>
Equations scalar(Function f) {
  return Equations{[f](const arma::vec& u, double t) { return arma::vec{f(u[0], t)}; }};
}

/// u^2 = 1 + rate t, whose path from u = 1 is the square root.
template <Scalar T>
class SquareRoot final : public Problem<T> {
 public:
  explicit SquareRoot(T rate) : rate_(rate) {}

  void residual(const Vector<T>& u, double t, Vector<T>& out) override {
    out[0] = u[0] * u[0] - 1.0 - rate_ * t;
  }
  bool linearize(const Vector<T>& u, double t, Linearization<T>& out) override {
    residual(u, t, out.residual);
    out.du.dense() = 2.0 * u[0];
    out.dt = -rate_;
    return true;
  }
  Point<T> exact(double t) const {
    const T u = std::sqrt(1.0 + rate_ * t);
    return {{u, T{t}}, {rate_ / (2.0 * u), T{1}}};
  }

 private:
  T rate_;
};

/// Keeps every state that a path passes.
template <Scalar T = double>
struct Recorder final : Observer<T> {
  void accepted(const PathState<T>& path, const StepReport& /*step*/) override { states.push_back(path); }
  std::vector<PathState<T>> states;
};

}  // namespace continuo::test
