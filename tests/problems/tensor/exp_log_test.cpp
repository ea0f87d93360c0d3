#include "problems/tensor/exp_log.hpp"

#include <boost/test/unit_test.hpp>

#include "tests/problems/tensor/reference.hpp"

namespace continuo::testing {
namespace {

/// No whole number of vectors.
constexpr std::size_t odd_count = 1003;

}  // namespace

BOOST_AUTO_TEST_SUITE(exp_log)

BOOST_AUTO_TEST_CASE(exponentials_are_accurate_and_the_same_in_any_place) {
  Random random(1);
  std::vector<double> powers{0, 499.9, -500, 699, -701};
  while (powers.size() < odd_count)
    powers.push_back(random.between(-1, 1) * random.among({1e-14, 1e-3, 1.0, 600.0}));
  const std::vector factors(powers.size(), Wide(0x1p250, -3));
  std::vector<Wide> products(powers.size());
  multiply_by_exp(factors, powers, products);
  BOOST_TEST((products[0] == factors[0]));

  std::size_t wrong = 0;
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const auto found = static_cast<double>(products[i] / factors[i]);
    // Beyond 700, Wide::exp has the rounding error of its reduction.
    wrong +=
        !(std::abs(found / std::exp(Real{powers[i]}) - 1) < (std::abs(powers[i]) < 700 ? 0x1p-51 : 1e-13));
    Wide alone;
    multiply_by_exp({&factors[i], 1}, {&powers[i], 1}, {&alone, 1});
    wrong += alone != products[i];
  }
  BOOST_TEST(wrong == 0U);
}

BOOST_AUTO_TEST_CASE(logarithms_keep_their_digits_near_one_and_are_the_same_in_any_place) {
  Random random(2);
  std::vector<double> numbers{1, 1 + 0x1p-52, 1 - 0x1p-53, 0x1p-1074, 0x1p1023};
  while (numbers.size() < odd_count)
    numbers.push_back(std::exp(random.between(-1, 1) * random.among({1e-13, 1.0, 700.0})));
  std::vector<double> logarithms = numbers;
  take_logarithms(logarithms);

  std::size_t wrong = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Real exact = std::log(Real{numbers[i]});
    wrong += !(std::abs(logarithms[i] - exact) <= 0x1p-50 * std::abs(exact));
    take_logarithms({&numbers[i], 1});
    wrong += numbers[i] != logarithms[i];
  }
  BOOST_TEST(wrong == 0U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
