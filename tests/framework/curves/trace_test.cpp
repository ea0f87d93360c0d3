#include <numbers>
#include <random>
#include <sstream>

#include "framework/config/engine_keys.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/curves/curve_module.hpp"
#include "tests/framework/core/fixtures.hpp"

namespace continuo::test {
namespace {

using Expected = std::vector<std::pair<EventType, double>>;
using enum EventType;

void check_events(const Branch& branch, const Expected& expected) {
  BOOST_TEST_REQUIRE(branch.events.size() == expected.size());
  for (std::size_t k = 0; k < expected.size(); ++k) {
    BOOST_TEST(to_string(branch.events[k].type) == to_string(expected[k].first));
    BOOST_TEST(std::abs(branch.events[k].parameter - expected[k].second) <
               (expected[k].first == branch_point ? 1e-7 : 1e-9));
  }
}

Equations circle() {
  return scalar([](double x, double p) { return x * x + p * p - 1; });
}

/// A pair p - 1/2 +- 2i, beside real eigenvalues -1, -2 and so on, known only through the given form.
struct LargeOscillator final : Problem<double> {
  static constexpr arma::uword n = 250;

  void residual(const arma::vec& u, double p, arma::vec& out) override { out = matrix(p) * u; }
  bool linearize(const arma::vec& u, double p, Linearization<double>& out) override {
    residual(u, p, out.residual);
    out.du.sparse() = matrix(p);
    return true;
  }
  bool differential() const override { return true; }

  static arma::sp_mat matrix(double p) {
    arma::sp_mat entries(n, n);
    for (arma::uword i = 0; i < n; ++i) entries(i, i) = i < 2 ? p - 0.5 : 1 - static_cast<double>(i);
    entries(0, 1) = -2;
    entries(1, 0) = 2;
    return entries;
  }
};

/// Keeps every state that a run saves, and resumes from one.
struct MemoryCheckpoints final : Checkpoints {
  std::optional<Json> resumed() const override { return from; }
  bool due() const override { return !from; }
  void save(const Json& state) override { saved.push_back(state); }

  std::optional<Json> from;
  std::vector<Json> saved;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(curves)

BOOST_AUTO_TEST_CASE(a_circle_closes_with_each_predictor_and_solver) {
  Equations problem = circle();
  for (const std::string& predictor : predictors) {
    for (const std::string& solver : solvers) {
      BOOST_TEST_INFO_SCOPE(predictor << ' ' << solver);
      const Branch branch = trace(problem, {{1.0}}, {.range = {-2, 2}},
                                  {.strategies = named({.predictor = predictor, .solver = solver})});
      check_events(branch, {{fold, 1}, {fold, -1}});
      BOOST_TEST(to_string(branch.end.reason) == "closed");
    }
  }
}

BOOST_AUTO_TEST_CASE(a_matrix_free_circle_closes) {
  struct Circles final : Problem<double> {
    void residual(const arma::vec& u, double p, arma::vec& out) override {
      for (arma::uword i = 0; i < u.n_elem; ++i) out[i] = i == 0 ? u[0] * u[0] + p * p - 1 : u[i] - u[0];
    }
    bool linearize(const arma::vec& u, double p, Linearization<double>& out) override {
      residual(u, p, out.residual);
      out.du.matrix_free().apply = [x = u[0]](const arma::vec& in, arma::vec& image) {
        for (arma::uword i = 0; i < in.n_elem; ++i) image[i] = i == 0 ? 2 * x * in[0] : in[i] - in[0];
      };
      return true;
    }
  } problem;
  const Diagram diagram = trace_all(problem, {arma::vec(40, arma::fill::ones)}, {.range = {-2, 2}});
  check_events(diagram.branches.at(0), {{fold, 1}, {fold, -1}});
  BOOST_TEST(diagram.detectors.size() == 1U);
  BOOST_TEST(diagram.warnings.at(0).find("branch points were not looked for") == 0U);
}

BOOST_AUTO_TEST_CASE(requested_values_and_user_events_come_in_path_order) {
  Equations problem = circle();
  const TraceOptions options{
      .at = {0, 0.6},
      .events = {{"diagonal", [](const arma::vec& u, double p) { return u[0] - p; }},
                 {"pole", [](const arma::vec& u, double) { return 1 / (u[0] - 0.3); }}}};
  const Branch branch = trace(problem, {{1.0}}, {.range = {-2, 2}}, options);
  const double root = std::numbers::sqrt2 / 2;
  check_events(
      branch,
      {{user, 0}, {user, 0.6}, {user, root}, {fold, 1}, {user, 0.6}, {user, 0}, {user, -root}, {fold, -1}});
  BOOST_TEST(branch.events[4].parameter == 0.6);
  BOOST_TEST(std::abs(branch.events[4].state[0] + 0.8) < 1e-11);
  std::ostringstream text;
  text << branch.events[1];
  BOOST_TEST(text.str() == "AT2 user at 0.6");
}

BOOST_AUTO_TEST_CASE(both_directions_join_into_one_branch_through_a_fold_at_the_start) {
  Equations problem = scalar([](double x, double p) { return x * x - p; });
  const Branch branch = trace(problem, {{0.0}}, {.range = {-1, 4}, .direction = Direction::both});
  check_events(branch, {{fold, 0}});
  BOOST_CHECK_CLOSE_FRACTION(branch.begin.value().state[0], -2, 1e-12);
  BOOST_CHECK_CLOSE_FRACTION(branch.end.state[0], 2, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_crossing_is_passed_and_a_near_miss_is_followed) {
  for (const double gap : {0.0, 1e-4, 1e-8, 1e-11}) {
    BOOST_TEST_INFO_SCOPE(gap);
    Equations problem = scalar([gap](double x, double p) { return x * x - p * p - gap; });
    const Branch branch = trace(problem, {{1.0}, -1}, {.range = {-2, 1}});
    check_events(branch, gap == 0 ? Expected{{branch_point, 0}} : Expected{});
    BOOST_CHECK_CLOSE_FRACTION(branch.end.state[0], gap == 0 ? -1 : std::sqrt(1 + gap), 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(a_discontinuity_is_not_stepped_over) {
  Equations problem{[](const arma::vec& u, double p) { return arma::vec{u[0] - (p < 0.1 ? -1 : 1)}; },
                    [](const arma::vec&, double) { return arma::mat(1, 1, arma::fill::ones); }};
  const Branch branch = trace(problem, {{-1.0}, -1}, {.range = {-1, 1}});
  BOOST_TEST(to_string(branch.end.reason) == "failed");
  BOOST_TEST(std::abs(branch.end.parameter - 0.1) < 1e-4);
}

// On y = 0, p is a cubic in x with planted turning points, and y's own factor vanishes at planted x.
BOOST_AUTO_TEST_CASE(planted_folds_and_crossings_are_all_found_without_derivatives) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> uniform(0, 1);
  for (int trial = 0; trial < 25; ++trial) {
    BOOST_TEST_INFO_SCOPE(trial);
    const double first = -0.9 + 0.3 * uniform(random);
    const double second = first + std::pow(10, -1 - 2 * uniform(random));
    const double turn = std::pow(10, -0.5 - 2 * uniform(random));
    const auto height = [turn](double x) { return x * x * x - 3 * turn * turn * x; };
    Equations problem{[&](const arma::vec& u, double p) {
      return arma::vec{height(u[0]) - p, u[1] * ((u[0] - first) * (u[0] - second) + u[1])};
    }};
    check_events(trace(problem, {{-1, 0}, height(-1)}, {.range = {-2, 1}}), {{branch_point, height(first)},
                                                                             {branch_point, height(second)},
                                                                             {fold, height(-turn)},
                                                                             {fold, height(turn)}});
  }
}

BOOST_AUTO_TEST_CASE(a_large_system_gets_its_hopf_point_from_the_nearest_eigenvalues) {
  LargeOscillator problem;
  const Branch branch =
      trace(problem, {arma::vec(LargeOscillator::n), 0.4}, {.range = {0.4, 0.6}, .step = {0.3, 1e-9, 0.3}});
  check_events(branch, {{hopf, 0.5}});
  BOOST_CHECK_CLOSE_FRACTION(branch.events[0].frequency.value(), 2, 1e-9);
  BOOST_TEST(branch.points.front().unstable.value() == 0);
  BOOST_TEST(branch.points.back().unstable.value() == 2);
}

// With z = (p - 1/4) x eliminated, the trace of the reduced system is p - 1/4 and its determinant is 1.
BOOST_AUTO_TEST_CASE(constraints_are_eliminated_before_stability_is_judged) {
  struct Constrained final : Equations {
    using Equations::Equations;
    bool differential() const override { return true; }
    std::vector<arma::uword> algebraic_rows() const override { return {1}; }
  } problem{[](const arma::vec& u, double p) {
    return arma::vec{u[1] - u[2], u[1] - (p - 0.25) * u[0], u[0]};
  }};
  const Branch branch = trace(problem, {{0, 0, 0}}, {});
  check_events(branch, {{hopf, 0.25}});
  BOOST_TEST(branch.points.front().unstable.value() == 0);
}

BOOST_AUTO_TEST_CASE(a_loop_on_a_line_is_traced_once_and_resumes_from_every_step) {
  Equations problem = scalar([](double x, double p) { return (x - 0.6) * (x * x + p * p - 1); });
  Settings settings;
  settings.set("path.range", "-2 2");
  settings.set("path.branches", "all");
  Registry registry;
  register_builtin_strategies(registry);
  Progress progress;
  MemoryCheckpoints checkpoints;
  Communicator communicator;
  Run run{settings, registry, progress, checkpoints, communicator};
  const Diagram whole = trace(run, problem, {.start = {{0.6}, 0}}).diagram.value();
  BOOST_TEST_REQUIRE(whole.branches.size() == 2U);
  check_events(whole.branches[0], {{branch_point, -0.8}, {branch_point, 0.8}});
  BOOST_TEST(whole.branches[1].events.size() == 4U);
  BOOST_TEST(to_string(whole.branches[1].end.reason) == "closed");

  const Json expected = to_json(whole);
  BOOST_TEST((to_json(diagram_from_json(expected)) == expected));
  for (std::size_t k = 0; k < checkpoints.saved.size(); k += 7) {
    checkpoints.from = checkpoints.saved[k];
    const Diagram resumed = trace(run, problem, {.start = {{0.6}, 0}}).diagram.value();
    BOOST_TEST_REQUIRE(resumed.branches.size() == 2U);
    for (std::size_t b = 0; b < 2; ++b) {
      Expected events;
      for (const Event& event : whole.branches[b].events) events.emplace_back(event.type, event.parameter);
      check_events(resumed.branches[b], events);
      BOOST_TEST(resumed.branches[b].points.size() == whole.branches[b].points.size());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::test
