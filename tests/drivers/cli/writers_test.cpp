#include <bit>
#include <boost/test/unit_test.hpp>
#include <random>

#include "drivers/output/csv.hpp"
#include "drivers/output/json_text.hpp"

BOOST_AUTO_TEST_SUITE(writers)

BOOST_AUTO_TEST_CASE(numbers_read_back_exactly) {
  std::mt19937_64 bits{1};
  std::vector<double> numbers{0.0, -0.0, 1.0, 5e-324, 1e22, 18446744073709551616.0};
  while (numbers.size() < 2000) {
    if (const auto number = std::bit_cast<double>(bits()); std::isfinite(number)) numbers.push_back(number);
  }
  const auto read = continuo::Json::parse(continuo::output::json_text(numbers));
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    BOOST_TEST(std::bit_cast<std::uint64_t>(read[i].get<double>()) ==
               std::bit_cast<std::uint64_t>(numbers[i]));
  }
}

BOOST_AUTO_TEST_CASE(json_is_valid_whatever_it_holds) {
  const continuo::Json odd = {std::nan(""), "a\"\\\n\xff"};
  BOOST_TEST(continuo::output::json_text(odd) == "[null, \"a\\\"\\\\\\n\ufffd\"]\n");
}

BOOST_AUTO_TEST_CASE(labels_stay_text_in_a_spreadsheet) {
  using continuo::output::csv_field;
  BOOST_TEST(csv_field("plain") == "plain");
  BOOST_TEST(csv_field("-1.5e-3") == "-1.5e-3");
  BOOST_TEST(csv_field("a,\"b\"") == R"("a,""b""")");
  for (const std::string formula : {"=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", " =1"}) {
    BOOST_TEST(csv_field(formula) == "\"'" + formula + '"');
  }
}

BOOST_AUTO_TEST_SUITE_END()
