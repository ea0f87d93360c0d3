#include <fmt/format.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numbers>
#include <random>

#include "tests/problems/equations/expectation.hpp"

namespace continuo::testing {
namespace {

/// Rising values in (-0.9, 0.9), of which some stand only `gap` apart.
std::vector<double> planted_values(std::mt19937& random, double gap) {
  std::uniform_real_distribution<double> uniform{0, 1};
  std::vector<double> values{-0.9 + 0.3 * uniform(random)};
  for (auto more = random() % 4; more > 0; --more) {
    const bool close = values.size() % 2 == 1 && random() % 2 == 0;
    values.push_back(values.back() + (close ? gap : 0.15 + 0.3 * uniform(random)));
  }
  return values;
}

/// The coefficients, constant first, of the polynomial q with q(0) = 0 and q' = the product of (x - root).
std::vector<double> with_extremes_at(const std::vector<double>& roots) {
  std::vector<double> q{1};
  for (const double root : roots) {
    q.insert(q.begin(), 0);
    for (std::size_t k = 0; k + 1 < q.size(); ++k) q[k] -= root * q[k + 1];
  }
  q.insert(q.begin(), 0);
  for (std::size_t k = 1; k < q.size(); ++k) q[k] /= static_cast<double>(k);
  return q;
}

double value_at(const std::vector<double>& q, double x) {
  double value = 0;
  for (auto k = q.size(); k-- > 0;) value = value * x + q[k];
  return value;
}

std::vector<Event> all_events(const Result& result, EventType type) {
  std::vector<Event> found;
  for (const Branch& branch : result.diagram->branches) {
    std::copy_if(branch.events.begin(), branch.events.end(), std::back_inserter(found),
                 [&](const Event& event) { return event.type == type; });
  }
  return found;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagrams)

BOOST_AUTO_TEST_CASE(lorenz_has_a_hopf_point_on_each_convecting_branch) {
  const Result result = solve(
      "path.range=0 30; path.branches=all; constants.beta=8/3; start.p=0; start.x=0; start.y=0; start.z=0;"
      "equations.x'=10*(y-x); equations.y'=p*x-y-x*z; equations.z'=x*y-beta*z");
  const auto hopf = all_events(result, EventType::hopf);
  BOOST_TEST_REQUIRE(hopf.size() == 2U);
  const double rho = 470.0 / 19;
  for (const Event& event : hopf) {
    BOOST_TEST(std::abs(event.parameter - rho) < 1e-9);
    BOOST_TEST(std::abs(event.frequency.value_or(0) - std::sqrt(8 * (10 + rho) / 3)) < 1e-8);
  }
  BOOST_TEST(std::abs(hopf[0].state(0) * hopf[1].state(0) + 8 * (rho - 1) / 3) < 1e-7);
  BOOST_TEST(all_events(result, EventType::fold).empty());
  for (const Branch& branch : result.diagram->branches) {
    for (const CurvePoint& point : branch.points) {
      const int on_origin = point.parameter > 1 ? 1 : 0;
      const int convecting = point.parameter > rho ? 2 : 0;
      if (!point.event)
        BOOST_TEST(point.unstable.value_or(-1) == (branch.origin.empty() ? on_origin : convecting));
    }
  }
}

BOOST_AUTO_TEST_CASE(predator_and_prey_have_three_branches) {
  const Result result = solve(
      "path.range=0 1; path.branches=all; path.max_norm=2.5; start.p=0; start.u=0; start.v=0;"
      "equations.u'=3*u*(1-u) - u*v - p*(1-exp(-5*u)); equations.v'=-v + 3*u*v");
  const auto& branches = result.diagram->branches;
  BOOST_TEST_REQUIRE(branches.size() == 3U);
  for (const CurvePoint& point : branches[0].points) BOOST_TEST(point.norm < 1e-9);
  for (const CurvePoint& point : branches[1].points) BOOST_TEST(std::abs(point.state(1)) < 1e-6);
  for (const CurvePoint& point : branches[2].points) BOOST_TEST(std::abs(point.state(0) - 1.0 / 3) < 1e-6);

  // Where both live, u = 1/3 and v = 2 - 3 p (1 - E), and the trace is 1 - v - 5 p E.
  const double e = std::exp(-5.0 / 3);
  const auto hopf = all_events(result, EventType::hopf);
  BOOST_TEST_REQUIRE(hopf.size() == 1U);
  BOOST_TEST(std::abs(hopf[0].parameter - 1 / (3 - 8 * e)) < 1e-9);
  for (const Event& event : all_events(result, EventType::branch_point)) {
    BOOST_TEST(std::min(std::abs(event.parameter - 0.6), std::abs(event.parameter - 2 / (3 - 3 * e))) < 1e-7);
  }
  BOOST_TEST(all_events(result, EventType::fold).size() == 1U);
}

BOOST_AUTO_TEST_CASE(planted_folds_are_all_found_and_none_is_invented) {
  std::mt19937 random{5};
  for (int trial = 0; trial < 60; ++trial) {
    const auto roots = planted_values(random, std::pow(10, -1 - trial % 3));
    const auto q = with_extremes_at(roots);
    std::string polynomial = "0";
    for (std::size_t k = 1; k < q.size(); ++k) polynomial += fmt::format("+({})*s^{}", q[k], k);
    std::vector<ExpectedEvent> folds;
    folds.reserve(roots.size());
    for (const double root : roots) folds.push_back(fold(value_at(q, root)));
    // The curve p = q(s) is written in the coordinates x = s + y and y = sin(s).
    check_curve(
        {fmt::format("planted folds, trial {}", trial),
         fmt::format("path.range=-9 9; path.direction={}; start.p={}; start.x=-1-sin(1); start.y=-sin(1);"
                     "definitions.s=x-y; equations.f=p-({}); equations.g=y-sin(s)",
                     roots.size() % 2 == 0 ? "up" : "down", value_at(q, -1), polynomial),
         folds});
  }
}

BOOST_AUTO_TEST_CASE(planted_crossings_are_all_found_and_none_is_invented) {
  std::mt19937 random{6};
  std::uniform_real_distribution<double> slope{0.5, 3};
  for (int trial = 0; trial < 60; ++trial) {
    // The parabola x = p^2 is crossed by one other curve for each root.
    std::string product = "w";
    std::vector<ExpectedEvent> crossings;
    for (const double root : planted_values(random, std::pow(10, -1 - trial % 3))) {
      product += fmt::format("*(w-({})*(p-({})))", (random() % 2 == 0 ? 1 : -1) * slope(random), root);
      crossings.push_back(crossing(root));
    }
    check_curve({fmt::format("planted crossings, trial {}", trial),
                 "path.range=-1 1; start.p=-1; start.x=1; definitions.w=x-p^2; equations.f=" + product,
                 crossings,
                 {1, 1}});
  }
}

BOOST_AUTO_TEST_CASE(a_constraint_beside_differential_equations_is_eliminated) {
  // The Brusselator, with its reaction rate as an unknown. The constraint's sign and size must not matter.
  for (const char* constraint : {"r-x^2*y", "1e-6*(x^2*y-r)"}) {
    check_curve({"Brusselator",
                 std::string{"path.range=0 4; start.p=0; start.x=1; start.r=0; start.y=0;"
                             "equations.x'=1-(p+1)*x+r; equations.y'=p*x-r; equations.g="} +
                     constraint,
                 {hopf(2)},
                 {4, 1, 4, 4}});
  }
}

BOOST_AUTO_TEST_CASE(requested_values_and_the_users_events_are_located) {
  const Result result = solve(
      "path.range=0 4; path.at=2; start.p=0; start.x=1; equations.f=log(x)-p; events.three=x-3; events.no=x");
  const auto& events = result.diagram->branches.at(0).events;
  BOOST_TEST_REQUIRE(events.size() == 2U);
  BOOST_TEST(events[0].label.starts_with("three"));
  BOOST_TEST(std::abs(events[0].parameter - std::log(3)) < 1e-9);
  BOOST_TEST(events[1].parameter == 2);
  BOOST_TEST(std::abs(events[1].state(0) - std::exp(2)) < 1e-8);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
