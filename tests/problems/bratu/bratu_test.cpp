#include "problems/bratu/bratu.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <boost/test/unit_test.hpp>
#include <numbers>

#include "tests/problems/equations/run_module.hpp"

namespace continuo {
namespace {

Result bratu(int points, const std::vector<std::pair<std::string, std::string>>& more = {}) {
  Settings settings;
  settings.set("problem.points", std::to_string(points));
  for (const auto& entry : more) settings.set(entry.first, entry.second);
  return testing::run_module("bratu", settings);
}

/// With w = u - max u and mu = lambda exp(max u), the equations are a recurrence from the centre outwards.
/// Its value w on the boundary gives lambda = mu exp(w), and the fold is the largest such lambda.
double fold_by_shooting(int points) {
  const auto negative_lambda = [points](double mu) {
    const long double load = mu / std::pow(points + 1.0L, 2);
    long double slope = points % 2 == 1 ? -load / 2 : -load;
    long double w = 0;
    for (int i = 0; i < (points + 1) / 2; ++i) {
      w += slope;
      slope -= load * std::exp(w);
    }
    return static_cast<double>(-mu * std::exp(w));
  };
  return -boost::math::tools::brent_find_minima(negative_lambda, 1.0, 30.0, 26).second;
}

double only_fold(const Result& result) {
  BOOST_TEST_REQUIRE((result.status == Status::ok), result.message);
  const Branch& branch = result.diagram->branches.at(0);
  BOOST_TEST((branch.end.reason == Termination::unbounded));
  BOOST_TEST_REQUIRE(branch.events.size() == 1U);
  BOOST_TEST((branch.events[0].type == EventType::fold));
  return branch.events[0].parameter;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(bratu_problem)

BOOST_AUTO_TEST_CASE(the_fold_on_the_interval_agrees_with_shooting) {
  for (const int points : {1, 7, 100, 101, 3000}) {
    BOOST_TEST(std::abs(only_fold(bratu(points)) - fold_by_shooting(points)) < 1e-9, points << " points");
  }
}

BOOST_AUTO_TEST_CASE(two_points_break_their_symmetry) {
  // Both have 9 u = lambda exp(u). The Jacobian's eigenvalues are 9 (u - 1) and 9 (u - 3).
  const Result result = bratu(2);
  const auto& events = result.diagram->branches.at(0).events;
  BOOST_TEST_REQUIRE(events.size() == 2U);
  BOOST_TEST(std::abs(events[0].parameter - 9 * std::exp(-1)) < 1e-9);
  BOOST_TEST((events[1].type == EventType::branch_point));
  BOOST_TEST(std::abs(events[1].parameter - 27 * std::exp(-3)) < 1e-7);
}

BOOST_AUTO_TEST_CASE(each_linear_solver_finds_the_fold) {
  for (const char* solver : {"dense", "sparse", "krylov"}) {
    const double fold = only_fold(bratu(40, {{"linear.type", solver}, {"path.max_norm", "4"}}));
    BOOST_TEST(std::abs(fold - fold_by_shooting(40)) < 1e-9, solver);
  }
}

BOOST_AUTO_TEST_CASE(the_fold_on_the_square_converges_to_the_known_value) {
  const auto fold = [](int points) {
    return only_fold(bratu(points, {{"problem.dimensions", "2"}, {"path.max_norm", "1.7"}}));
  };
  // One point has 16 u = lambda exp(u). On finer grids the error falls as h^2.
  BOOST_TEST(std::abs(fold(1) - 16 / std::numbers::e) < 1e-9);
  BOOST_TEST(std::abs((4 * fold(31) - fold(15)) / 3 - 6.808124) < 5e-5);
}

BOOST_AUTO_TEST_CASE(stability_is_lost_at_the_fold) {
  const Result result = bratu(20, {{"problem.stability", "true"}, {"path.max_norm", "4"}});
  int unstable = 0;
  for (const CurvePoint& point : result.diagram->branches.at(0).points) {
    if (point.event) {
      ++unstable;
    } else {
      BOOST_TEST(point.unstable.value_or(-1) == unstable);
    }
  }
  BOOST_TEST(unstable == 1);
}

BOOST_AUTO_TEST_CASE(a_large_grid_has_folds_and_branch_points_without_eigenvalues) {
  const Result result = bratu(3000, {{"path.max_norm", "2"}});
  const std::vector<EventType> wanted{EventType::fold, EventType::branch_point};
  BOOST_TEST((result.diagram->detectors == wanted));
}

BOOST_AUTO_TEST_CASE(second_differences_keep_their_digits_on_a_fine_grid) {
  // A parabola of 53-bit values, whose second difference is exactly -2.
  const arma::uword points = (1U << 17U) - 1;
  const arma::vec x = arma::regspace(1, points) / (points + 1.0);
  arma::vec out(points);
  Bratu{{points, 1}}.residual(x % (1 - x), 1e-12, out);
  BOOST_TEST(arma::abs(out + 2 - 1e-12 * arma::exp(x % (1 - x))).max() < 1e-15);
}

BOOST_AUTO_TEST_CASE(the_jacobian_agrees_with_differences) {
  Bratu problem{{3, 2}};
  const arma::vec u = arma::linspace(0.1, 0.9, 9);
  Linearization<double> at;
  problem.linearize(2 * u, 1, at);
  problem.linearize(u, 3, at);
  const arma::mat jacobian{at.du.sparse()};
  for (arma::uword j = 0; j < u.n_elem; ++j) {
    arma::vec moved = u;
    arma::vec out(u.n_elem);
    moved[j] += 1e-7;
    problem.residual(moved, 3, out);
    BOOST_TEST(arma::abs((out - at.residual) / 1e-7 - jacobian.col(j)).max() < 1e-5);
  }
}

BOOST_AUTO_TEST_CASE(impossible_grids_are_refused) {
  BOOST_CHECK_THROW(bratu(0), InputError);
  BOOST_CHECK_THROW(bratu(10, {{"problem.dimensions", "3"}}), InputError);
  BOOST_CHECK_THROW(bratu(100'000, {{"problem.dimensions", "2"}}), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo
