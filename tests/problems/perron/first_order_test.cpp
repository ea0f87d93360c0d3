#include "problems/perron/first_order.hpp"

#include <boost/test/unit_test.hpp>

#include "problems/perron/quotients.hpp"
#include "tests/problems/tensor/reference.hpp"

namespace continuo::testing {
namespace {

Entries positive_entries(Random& random, std::size_t order, std::size_t n) {
  Entries entries{order, n};
  for_each_position(order, n, [&](const Position& at) { entries.values[at] = random.between(0.1, 1); });
  return entries;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(first_order)

BOOST_AUTO_TEST_CASE(the_model_answers_only_within_its_reach) {
  // y = (x_2^2, x_1^2) at (1, 1/2).
  FirstOrderModel model(3);
  std::vector<double> y{-1, -1};
  BOOST_TEST(!model.apply(std::vector{1.0, 0.5}, y, {}));
  model.remember(std::vector{1.0, 0.5}, std::vector{0.25, 1.0}, std::vector{0.0, 1.0, 2.0, 0.0});
  BOOST_TEST(!model.apply(std::vector{1.0, 0.5 + 0x1p-24}, y, {}));
  BOOST_TEST(y[0] == -1);
  BOOST_TEST(model.apply(std::vector{1.0, 0.5 + 0x1p-25}, y, {}));
  BOOST_TEST(y == (std::vector{0.25 + 0x1p-25, 1.0}));
}

// Moving all entries but the largest by one factor makes the terms of second order add up.
BOOST_AUTO_TEST_CASE(a_bracket_holds_the_true_quotients_at_any_distance_from_the_last_derivative) {
  Random random(1);
  for (std::size_t order = 3; order <= 6; ++order) {
    const std::size_t n = 9 - order;
    const Entries entries = positive_entries(random, order, n);
    const auto tensor = make_tensor(entries.array(Layout::row_major));
    for (int halvings = 15; halvings < 35; ++halvings) {
      Quotients quotients(*tensor, false);
      std::vector x{Wide(1)};
      while (x.size() < n) x.emplace_back(random.between(0.8, 0.9));
      quotients.evaluate(x, true);
      const double factor =
          1 + std::ldexp(random.among({-0.99, 0.99}), -halvings) / static_cast<double>(order - 1);
      for (std::size_t i = 1; i < n; ++i) x[i] *= Wide(factor);
      quotients.evaluate(x, false);

      std::vector<Real> point(n);
      std::ranges::transform(x, point.begin(), [](Wide entry) { return static_cast<double>(entry); });
      std::vector<Real> exact = entries.contract(point);
      for (std::size_t i = 0; i < n; ++i) exact[i] /= integer_power(point[i], order - 1);
      const auto [lowest, highest] = std::ranges::minmax(exact);
      const Bracket bracket = quotients.bracket();
      BOOST_TEST((bracket.low <= lowest && lowest <= bracket.low * (1 + 1e-13)));
      BOOST_TEST((highest <= bracket.high && bracket.high <= highest * (1 + 1e-13)));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
