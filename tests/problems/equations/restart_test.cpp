#include <boost/test/unit_test.hpp>

#include "drivers/process/process.hpp"
#include "framework/config/json_forms.hpp"
#include "tests/problems/equations/expectation.hpp"

namespace continuo::testing {

/// The curve x = p + 10 a + 100 b, traced in p with a stop at 1/2.
struct Restarts {
  const std::string system =
      "constants.a=1; constants.b=2; start.p=0; start.x=0; equations.f=x-p-10*a-100*b; path.range=0 5;";
  process::Scratch folder;
  std::string from = entries_to_start_from(solve(system + "path.at=0.5"));

  std::string entries_to_start_from(const Result& result) const {
    Json json = to_json(*result.diagram);
    json.update(result.fields);
    json.update(Json{{"schema", 1}, {"problem", "equations"}, {"settings", Json::object()}});
    return "path.from_label=AT1; path.from_result=" + folder.write("earlier.json", json.dump()).string() +
           ";";
  }
};

namespace {

void check_first_point(const Result& result, double parameter, double x) {
  const CurvePoint& first = result.diagram->branches.at(0).points.at(0);
  BOOST_TEST(first.parameter == parameter);
  BOOST_TEST(std::abs(first.state(0) - x) < 1e-9);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(restarts, Restarts)

BOOST_AUTO_TEST_CASE(a_run_carries_on_in_the_same_parameter) {
  const Result result = solve(system + from);
  check_first_point(result, 0.5, 210.5);
  BOOST_TEST(result.warnings.empty());
}

BOOST_AUTO_TEST_CASE(earlier_parameters_keep_their_values) {
  const Result second = solve(system + from + "problem.parameter=a; path.at=3");
  check_first_point(second, 1, 210.5);
  const Result third = solve(system + entries_to_start_from(second) + "problem.parameter=b; path.at=4");
  check_first_point(third, 2, 230.5);
  BOOST_TEST(third.warnings.empty());
  BOOST_TEST(third.fields.at("held").dump() == R"({"a":3.0,"p":0.5})");
  check_first_point(solve(system + entries_to_start_from(third)), 0.5, 430.5);
}

BOOST_AUTO_TEST_CASE(a_changed_constant_is_used_with_a_warning) {
  const Result result = solve(system + from + "constants.b=3");
  check_first_point(result, 0.5, 310.5);
  BOOST_TEST(result.warnings.at(0).find("'b' is 3, but was 2") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_point_of_other_unknowns_is_refused) {
  BOOST_CHECK_THROW(solve("start.p=0; start.y=0; equations.f=y-p;" + from), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
