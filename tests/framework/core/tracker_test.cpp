#include "framework/config/derivative_result.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/core/input_error.hpp"
#include "framework/linear/auto_solver.hpp"
#include "tests/framework/core/fixtures.hpp"

namespace continuo::test {
namespace {

/// H_i = u_(i-1) - 2 u_i + u_(i+1) + t u_i^2, with its pattern and no Jacobian.
struct Chain final : Problem<double> {
  static constexpr arma::uword n = 50;

  void residual(const arma::vec& u, double t, arma::vec& out) override {
    ++evaluations;
    for (arma::uword i = 0; i < n; ++i) {
      out[i] = (i > 0 ? u[i - 1] : 0) - 2 * u[i] + (i + 1 < n ? u[i + 1] : 0) + t * u[i] * u[i];
    }
  }
  std::optional<arma::sp_mat> sparsity() const override {
    arma::mat band(n, n, arma::fill::eye);
    for (arma::uword i = 1; i < n; ++i) band(i, i - 1) = band(i - 1, i) = 1;
    return arma::sp_mat(band);
  }

  int evaluations = 0;
};

Result check_derivatives(double slip) {
  Equations problem{[](const arma::vec& u, double t) {
                      return arma::vec{u[0] * u[1] - t, std::sin(u[0])};
                    },
                    [slip](const arma::vec& u, double /*t*/) {
                      return arma::mat{{u[1], u[0] * (1 + slip)}, {std::cos(u[0]), 0}};
                    }};
  const Settings settings;
  const Registry registry;
  Progress progress;
  Checkpoints checkpoints;
  Communicator communicator;
  return derivative_result<double>({settings, registry, progress, checkpoints, communicator}, problem,
                                   {{0, 0}});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tracker)

BOOST_AUTO_TEST_CASE(lands_on_a_limit_without_evaluating_past_it) {
  for (const std::string& predictor : predictors) {
    double furthest = 0;
    Equations problem = scalar([&](double x, double t) {
      furthest = std::max(furthest, t);
      return x - std::pow(0.7 - t, 1.5);
    });
    const auto summary = Tracker<double>(problem, {.range = {0, 0.7}}, named({predictor})).run({.u = {1.0}});
    BOOST_TEST(summary.end.t() == 0.7);
    BOOST_TEST(furthest == 0.7);
    BOOST_TEST(std::abs(summary.end.x[0]) < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(the_natural_parametrization_fails_at_a_fold_and_says_so) {
  SquareRoot<double> problem(-2);
  const auto summary =
      Tracker<double>(problem, {.parametrization = Parametrization::natural}).run({.u = {1.0}});
  BOOST_TEST(to_string(summary.reason) == "failed");
  BOOST_TEST(std::abs(summary.end.t() - 0.5) < 1e-6);
  BOOST_TEST(summary.message().find("arclength") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(ends_at_each_of_its_limits) {
  Equations hyperbola = scalar([](double x, double t) { return x * t - 1; });
  TrackerOptions options{.range = {-1, 2}, .direction = Direction::down};
  const auto end = [&] { return Tracker<double>(hyperbola, options).run({{1.0}, 1}); };
  BOOST_TEST(to_string(end().reason) == "unbounded");
  BOOST_TEST(end().end.x[0] > 1e8);
  options.max_steps = 3;
  BOOST_TEST(to_string(end().reason) == "max_steps");
  BOOST_TEST(end().counts.steps == 3U);
  std::stop_source stop;
  stop.request_stop();
  options.stop = stop.get_token();
  BOOST_TEST(to_string(end().reason) == "interrupted");
}

BOOST_AUTO_TEST_CASE(dependent_equations_are_diagnosed) {
  Equations reactions{[](const arma::vec& u, double t) {
    const double first = 0.3 * t * u[0] - 0.7 * u[1];
    const double second = 1.1 * u[1] * u[1] - 0.9 * u[2];
    return arma::vec{-first, first - second, second};
  }};
  const auto summary = Tracker<double>(reactions, {.range = {0, 2}}).run({{1, 0.5, 0.25}, 1});
  BOOST_TEST((summary.failure == Failure::rank_deficient));
}

BOOST_AUTO_TEST_CASE(starts_from_a_fold_a_branch_point_and_a_singular_guess) {
  Equations fold = scalar([](double x, double t) { return x * x - t; });
  Equations pitchfork = scalar([](double x, double t) { return t * x - x * x * x; });
  Equations shifted = scalar([](double x, double t) { return x * x - 3 - t; });
  const auto end = [](Equations& problem) {
    return Tracker<double>(problem, {.range = {-1, 1}}).run({{0.0}}).end;
  };
  BOOST_CHECK_CLOSE_FRACTION(end(fold).x[0], 1, 1e-12);
  BOOST_TEST(end(pitchfork).t() == 1);
  BOOST_CHECK_CLOSE_FRACTION(std::abs(end(shifted).x[0]), 2, 1e-12);
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused) {
  Equations line = scalar([](double x, double t) { return x - t; });
  BOOST_CHECK_THROW(Tracker<double>(line, {.range = {1, 0}}), InputError);
  BOOST_CHECK_THROW(Tracker<double>(line, {.step = {.initial = 1, .max = 0.1}}), InputError);
  BOOST_CHECK_THROW(Tracker<double>(line, {}).run({{0.0}, 2}), InputError);
  BOOST_CHECK_THROW(Tracker<double>(line, {}).run({{0.0, 0.0}}), InputError);
}

BOOST_AUTO_TEST_CASE(a_saved_state_resumes_to_the_same_bits) {
  Equations cubic = scalar([](double x, double t) { return t + x - x * x * x; });
  Tracker<double> tracker(cubic, {.range = {-2, 2}});
  Recorder recorder;
  tracker.add_observer(recorder);
  const Summary<double> whole = tracker.run({{-1.5}, -1.875});
  const Json saved = Json::parse(to_json(recorder.states[recorder.states.size() / 2]).dump());
  const Summary<double> resumed =
      Tracker<double>(cubic, {.range = {-2, 2}}).resume(path_state_from_json(saved));
  BOOST_TEST(resumed.end.x[0] == whole.end.x[0]);
  BOOST_TEST(to_json(resumed.counts).dump() == to_json(whole.counts).dump());
}

BOOST_AUTO_TEST_CASE(a_tridiagonal_pattern_takes_three_colours) {
  Chain chain;
  AutoSolver<double> solver;
  System<double> system(chain, solver);
  system.reset(Chain::n, {0, 1}, {});
  system.set_scales(arma::vec(Chain::n + 1, arma::fill::ones));
  arma::vec x(Chain::n + 1);
  for (arma::uword i = 0; i <= Chain::n; ++i) x[i] = static_cast<double>(i) / Chain::n;
  BOOST_TEST_REQUIRE((system.linearize(x) == Failure::none));
  // The centre, two for each colour, and two for dH/dt.
  BOOST_TEST(chain.evaluations == 9);
  const auto& jacobian = std::get<arma::sp_mat>(system.linearization().du.base);
  for (arma::uword i = 1; i < Chain::n; ++i) {
    BOOST_TEST(std::abs(jacobian(i, i) - (2 * x[i] - 2)) < 1e-9);
    BOOST_TEST(std::abs(jacobian(i, i - 1) - 1) < 1e-9);
    BOOST_TEST(std::abs(system.linearization().dt[i] - x[i] * x[i]) < 1e-9);
  }
}

// The slip vanishes at the start, so only the point beside it can show it.
BOOST_AUTO_TEST_CASE(the_derivative_check_names_the_wrong_entry) {
  BOOST_TEST((check_derivatives(0).status == Status::ok));
  const Result result = check_derivatives(1e-3);
  BOOST_TEST((result.status == Status::failed));
  BOOST_TEST(result.message.find("dH[0]/du[1]") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::test
