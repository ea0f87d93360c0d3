#include <map>

#include "tests/framework/core/fixtures.hpp"

namespace continuo::test {
namespace {

/// A system with unit scales that holds the parameter.
template <Scalar T>
System<T> plain_system(Problem<T>& problem, LinearSolver<T>& solver) {
  System<T> system(problem, solver);
  system.reset(1, {-0.3, 10}, {});
  system.set_scales({1, 1});
  return system;
}

/// log u = rate t. Along its path the leading term of every predictor's error is plain to see.
template <Scalar T>
struct Exponential final : Problem<T> {
  explicit Exponential(T growth) : rate(growth) {}

  void residual(const Vector<T>& u, double t, Vector<T>& out) override { out[0] = std::log(u[0]) - rate * t; }
  bool linearize(const Vector<T>& u, double t, Linearization<T>& out) override {
    residual(u, t, out.residual);
    out.du.dense() = 1.0 / u[0];
    out.dt = -rate;
    return true;
  }
  Point<T> exact(double t) const { return {{std::exp(rate * t), T{t}}, {rate * std::exp(rate * t), T{1}}}; }

  T rate;
};

template <Scalar T>
void check_predictor_orders(T rate) {
  const std::map<std::string, int> orders{{"constant", 0}, {"euler", 1}, {"secant", 1},
                                          {"hermite", 3},  {"rk4", 4},   {"dopri5", 5}};
  Exponential<T> problem(rate);
  for (const std::string& name : predictors) {
    BOOST_TEST_INFO_SCOPE(name);
    const Strategies<T> strategies = named<T>({.predictor = name});
    System<T> system = plain_system(problem, *strategies.solver);
    const auto error = [&](double h) {
      Vector<T> guess;
      const PathState<T> path{.current = problem.exact(0), .previous = problem.exact(-h)};
      BOOST_TEST(strategies.predictor->predict(system, path, h, guess).order == orders.at(name));
      return std::abs(guess[0] - problem.exact(h).x[0]);
    };
    BOOST_TEST(std::abs(std::log2(error(0.04) / error(0.02)) - (orders.at(name) + 1)) < 0.2);
  }
}

/// The error after each of the first iterations towards u = 1, from 1 + offset.
std::vector<double> corrector_errors(const std::string& name, double offset, int iterations) {
  SquareRoot<double> problem(1);
  const Strategies<double> strategies = named({.corrector = name});
  System<double> system = plain_system<double>(problem, *strategies.solver);
  std::vector<double> errors{offset};
  for (int k = 1; k <= iterations; ++k) {
    arma::vec x{1 + offset, 0};
    strategies.corrector->correct(system, {.tolerance = 1e-300, .max_iterations = k}, x);
    errors.push_back(std::abs(x[0] - 1));
  }
  return errors;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(strategies)

BOOST_AUTO_TEST_CASE(each_predictor_has_its_order) {
  check_predictor_orders(2.0);
  check_predictor_orders(Complex{1, 2});
}

BOOST_AUTO_TEST_CASE(dopri5_estimates_a_fifth_order_error) {
  SquareRoot<double> problem(2);
  const Strategies<double> strategies = named({.predictor = "dopri5"});
  System<double> system = plain_system<double>(problem, *strategies.solver);
  const auto estimate = [&](double h) {
    arma::vec guess;
    return strategies.predictor->predict(system, {.current = problem.exact(0)}, h, guess).error.value();
  };
  BOOST_TEST(std::abs(std::log2(estimate(0.02) / estimate(0.01)) - 5) < 0.2);
}

// For u^2 = 1, Newton's error is e^2 / (2 u), and the secant rule's is the product of the last two over the
// sum of the last two iterates. In one unknown, Broyden's method is the secant rule.
BOOST_AUTO_TEST_CASE(each_corrector_has_its_rate) {
  for (const char* name : {"newton", "damped_newton"}) {
    const std::vector<double> e = corrector_errors(name, 0.2, 3);
    for (std::size_t k = 1; k <= 3; ++k) {
      BOOST_CHECK_CLOSE_FRACTION(e[k], e[k - 1] * e[k - 1] / (2 * (1 + e[k - 1])), 1e-6);
    }
  }
  const std::vector<double> chord = corrector_errors("chord", 0.2, 8);
  BOOST_CHECK_CLOSE_FRACTION(chord[8] / chord[7], 1 - 1 / 1.2, 1e-4);
  const std::vector<double> e = corrector_errors("broyden", 0.2, 4);
  for (std::size_t k = 2; k <= 4; ++k) {
    BOOST_CHECK_CLOSE_FRACTION(e[k], e[k - 1] * e[k - 2] / (2 + e[k - 1] + e[k - 2]), 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(damping_converges_where_newton_diverges) {
  Equations problem = scalar([](double x, double /*t*/) { return std::atan(x); });
  for (const bool damped : {false, true}) {
    const Strategies<double> strategies = named({.corrector = damped ? "damped_newton" : "newton"});
    System<double> system = plain_system<double>(problem, *strategies.solver);
    arma::vec x{3, 0};
    BOOST_TEST(strategies.corrector->correct(system, {}, x).converged() == damped);
    BOOST_TEST((std::abs(x[0]) < 1e-12) == damped);
  }
}

BOOST_AUTO_TEST_CASE(halve_double_takes_the_five_published_steps) {
  Equations line = scalar([](double x, double t) { return x - t; });
  Tracker<double> tracker(line, {.parametrization = Parametrization::natural, .step = {0.1, 1e-6, 0.5}},
                          named({.predictor = "euler", .controller = "halve_double"}));
  Recorder recorder;
  tracker.add_observer(recorder);
  tracker.run({.u = {0.0}});
  const std::vector<double> expected{0.1, 0.2, 0.4, 0.8, 1};
  BOOST_TEST_REQUIRE(recorder.states.size() == expected.size());
  for (std::size_t k = 0; k < expected.size(); ++k) {
    BOOST_CHECK_CLOSE_FRACTION(recorder.states[k].current.t(), expected[k], 1e-15);
  }
}

BOOST_AUTO_TEST_CASE(controllers_follow_their_rules) {
  const auto judge = [](const char* name, const StepReport& step) {
    return named({.controller = name}).controller->judge(step, {.initial = 0.25});
  };
  BOOST_TEST(judge("fixed", {.size = 0.1}).next == 0.25);
  BOOST_TEST(judge("halve_double", {.size = 0.1, .correction = {.iterations = 4}}).next == 0.05);
  BOOST_TEST(judge("iterations", {.size = 0.1, .correction = {.iterations = 8}}).next == 0.05);
  BOOST_CHECK_CLOSE_FRACTION(judge("curvature", {.size = 0.1, .angle = 0.1}).next, 0.15, 1e-12);
  BOOST_TEST(!judge("curvature", {.size = 0.1, .angle = 0.4}).accept);
  BOOST_TEST(!judge("curvature", {.size = 0.1, .correction = {.contraction = 0.45}}).accept);
  BOOST_CHECK_CLOSE_FRACTION(judge("error", {.size = 0.1, .distance = 1e-3}).next, 0.09, 1e-12);
  BOOST_TEST(judge("error", {.size = 0.1, .distance = 1, .predictor_error = 1e-3}).accept);
  BOOST_TEST(!judge("error", {.size = 0.1, .distance = 1}).accept);
}

BOOST_AUTO_TEST_CASE(every_combination_follows_a_complex_path) {
  SquareRoot<Complex> problem({-3, 2});
  std::size_t turn = 0;
  for (const std::string& predictor : predictors) {
    for (const std::string& corrector : correctors) {
      for (const std::string& controller : controllers) {
        const std::string& solver = solvers[++turn % solvers.size()];
        BOOST_TEST_INFO_SCOPE(predictor << ' ' << corrector << ' ' << controller << ' ' << solver);
        for (const auto parametrization : {Parametrization::natural, Parametrization::arclength}) {
          Tracker<Complex> tracker(problem, {.parametrization = parametrization, .final_tolerance = 1e-13},
                                   named<Complex>({predictor, corrector, controller, solver}));
          const Summary<Complex> summary = tracker.run({.u = {Complex{1}}});
          BOOST_TEST(to_string(summary.reason) == "range");
          BOOST_TEST(std::abs(summary.end.x[0] - problem.exact(1).x[0]) < 1e-11);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::test
