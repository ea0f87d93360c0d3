#include <continuo/continuo.hpp>

namespace {

const continuo::Key<double> width{"problem.width", "3", "The a in u' = t + a u - u^3."};

continuo::Result run_cusp(continuo::Run& run) {
  const double a = run.settings[width];
  continuo::DifferentialEquations cusp{
      [a](const arma::vec& u, double t) { return arma::vec{t + a * u(0) - u(0) * u(0) * u(0)}; }};
  return continuo::trace(run, cusp, {.start = {.u = {-2.0}, .t = -4}});
}

}  // namespace

CONTINUO_PLUGIN(registry) {
  registry.add({.name = "cusp",
                .help = "An S-shaped curve with two folds.",
                .keys = {width},
                .defaults = [](auto& settings) { settings.set_default(continuo::keys::range, "-4 4"); },
                .run = run_cusp});
}
