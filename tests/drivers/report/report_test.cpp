#include "drivers/report/report.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <limits>
#include <random>

#include "drivers/report/chart.hpp"
#include "framework/core/input_error.hpp"
#include "tests/drivers/report/results.hpp"

namespace continuo::testing {
namespace {

void check_shows(const Json& result, const std::vector<std::string>& parts) {
  const std::string page = render_report(result);
  for (const auto& part : parts) BOOST_TEST(page.find(part) != std::string::npos, "the page lacks " << part);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reports)

BOOST_AUTO_TEST_CASE(a_curve_has_its_stability_events_and_steps) {
  check_shows(result_of(parabola()), {"branch 1, stable", "branch 1, unstable", "line dashed c0",
                                      "<td>LP1</td><td>fold</td>", "<option>y</option>", "step size"});
}

BOOST_AUTO_TEST_CASE(a_vector_is_ranked_and_its_bracket_drawn) {
  Json result = plain_result();
  result.update(Json::parse(R"({"eigenvalue": 2.5, "vector": [0, 1, 0], "log_vector": [-900, 0, -800],
    "labels": ["low", "high", "middle"], "convergence": [[1, 9], [2.5, 2.5]], "convergence_stride": 64,
    "steps": [{"parameter": 0.5, "size": 0.5, "iterations": 4}, {"parameter": 1, "size": 0.5, "iterations": 2}]})"));
  check_shows(result, {"<td>1</td><td>high</td>", "<td>2</td><td>middle</td>", "<dd>2.5</dd>", ",65,2.5 ",
                       "corrector iterations"});
}

BOOST_AUTO_TEST_CASE(a_spectrum_lies_in_the_complex_plane) {
  Json result = plain_result();
  result.update(Json::parse(R"({"eigenpairs": [{"eigenvalue": 3, "vector": [0.6, 0.8], "residual": 1e-16}],
    "complex_eigenpairs": [{"eigenvalue": [1, -2]}]})"));
  check_shows(result, {"imaginary part", ",1,-2 ", ",3,0 ", "<td>0.6, 0.8</td>"});
}

BOOST_AUTO_TEST_CASE(the_settings_are_a_configuration) {
  Json result = plain_result();
  result["settings"] = Json::parse(R"({"path": {"range": [0, 0.1], "at": null, "max_steps": 5},
    "plugins": {"load": ["a.so", "b #2.so"]}})");
  check_shows(
      result,
      {"[path]\nrange = 0 0.1\nmax_steps = 5\n\n[plugins]\nload = a.so\nload = &quot;b #2.so&quot;\n"});
}

BOOST_AUTO_TEST_CASE(labels_stay_text) {
  const std::string page = render_report(result_labelled(R"("'><img>&)"));
  BOOST_TEST(page.find("<img") == std::string::npos);
  BOOST_TEST(page.find("&quot;&#39;&gt;&lt;img&gt;&amp;") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(the_page_stays_small_for_a_large_result) {
  Diagram diagram = parabola(10'000);
  diagram.branches[0].end.state = arma::linspace(0, 1, 200'000);
  Json result = result_of(diagram);
  result["vector"] = to_json(diagram.branches[0].end.state);
  BOOST_TEST(render_report(result).size() < 500'000U);
}

BOOST_AUTO_TEST_CASE(thinning_keeps_the_ends_and_the_extremes) {
  std::mt19937 random{2};
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<report::Sample> samples(1000 + random() % 5000);
    const std::size_t fold = random() % samples.size();
    const std::size_t spike = random() % samples.size();
    samples[fold].x = 1;
    samples[spike].y = -1;
    const auto kept = report::outline(samples, 100);
    BOOST_TEST(kept.size() <= 102U);
    for (const std::size_t wanted : {std::size_t{0}, fold, spike, samples.size() - 1}) {
      BOOST_TEST(std::binary_search(kept.begin(), kept.end(), wanted));
    }
  }
}

BOOST_AUTO_TEST_CASE(any_value_has_a_place_on_its_axis) {
  const double tiny = std::numeric_limits<double>::denorm_min();
  const std::vector<std::pair<double, double>> ranges{{0, 0},    {5, 5},          {1, 1 + 1e-15},
                                                      {0, tiny}, {-1e305, 1e305}, {1e9, 1e9 + 1}};
  for (const auto& range : ranges) {
    report::Axis axis{report::Scale::linear};
    axis.include(range.first);
    axis.include(range.second);
    BOOST_TEST(axis.position(range.first) > 0);
    BOOST_TEST(axis.position(range.second) < 1);
    const auto ticks = axis.ticks(6);
    BOOST_TEST_REQUIRE(ticks.size() >= 2U);
    BOOST_TEST(ticks[0].label != ticks[1].label);
  }
}

BOOST_AUTO_TEST_CASE(a_run_that_failed_at_its_start_has_a_page) {
  Json result = result_of({.branches = {Branch{}}});
  result["status"] = "failed";
  result["message"] = "no solution near the start";
  check_shows(result, {"no solution near the start", "<td>failed</td>"});
}

BOOST_AUTO_TEST_CASE(what_is_no_result_is_refused) {
  for (const char* text : {"[]", "{}", R"({"schema": 2})", R"({"schema": 1})"}) {
    BOOST_CHECK_THROW(render_report(Json::parse(text)), InputError);
  }
  for (const char* member : {"branches", "vector", "steps", "convergence", "eigenpairs", "settings"}) {
    Json result = plain_result();
    result[member] = Json::array({"word"});
    BOOST_CHECK_THROW(render_report(result), InputError);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
