#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "drivers/process/process.hpp"
#include "drivers/report/report.hpp"
#include "tests/drivers/report/results.hpp"

namespace continuo::testing {
namespace {

/// Chooses the second variable, points at the end of the unstable part, and leaves what it saw as the page.
constexpr std::string_view visit_script = R"(<script>
  const menu = document.querySelector("select");
  menu.selectedIndex = 1;
  menu.dispatchEvent(new Event("change"));
  const shown = [...document.querySelectorAll(".view svg")].filter((svg) => svg.checkVisibility());
  const line = shown[0].querySelector(".dashed");
  const end = line.getPointAtLength(line.getTotalLength()).matrixTransform(shown[0].getScreenCTM());
  line.dispatchEvent(new PointerEvent("pointermove", {bubbles: true, clientX: end.x, clientY: end.y}));
  const hint = document.getElementById("tip");
  document.body.textContent = JSON.stringify({
    views: shown.length,
    hint: hint.checkVisibility() && hint.textContent,
    dashed: getComputedStyle(line).strokeDasharray !== "none",
    heading: encodeURIComponent(document.querySelector("h1").firstChild.textContent),
    foreign: document.querySelectorAll("img, [src], [href]").length,
  }).replace(/[<>&]/g, "?");
</script>)";

Json seen_in_browser(const Json& result) {
  const process::Scratch folder;
  const auto page = folder.write("report.html", render_report(result).append(visit_script));
  process::Command command{{"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                            "--disable-background-networking", "--disable-component-update", "--disable-sync",
                            "--host-resolver-rules=MAP * ~NOTFOUND",
                            "--user-data-dir=" + (folder / "profile").string(), "--dump-dom",
                            "file://" + page.string()}};
  // Chromium does not start as root otherwise.
  if (geteuid() == 0) command.words.emplace_back("--no-sandbox");
  const auto finished = process::run(command);
  const auto first = finished.out.find("<body>{");
  BOOST_TEST_REQUIRE(first != std::string::npos, "the page's script failed: " << finished.err);
  return Json::parse(finished.out.substr(first + 6, finished.out.rfind('}') - first - 5));
}

bool has_chromium(boost::unit_test::test_unit_id /*test*/) { return process::installed("chromium"); }

}  // namespace

BOOST_AUTO_TEST_CASE(a_browser_switches_the_variable_and_shows_values_on_hover,
                     *boost::unit_test::precondition(has_chromium)) {
  const Json seen = seen_in_browser(result_labelled("</script><img>"));
  BOOST_TEST(seen.at("views").dump() == "1");
  BOOST_TEST(seen.at("hint").dump() == R"("branch 1, unstable\n?/script??img? = 0\ny = 7")");
  BOOST_TEST(seen.at("dashed").dump() == "true");
  BOOST_TEST(seen.at("heading").dump() == R"("%3C%2Fscript%3E%3Cimg%3E")");
  BOOST_TEST(seen.at("foreign").dump() == "0");
}

}  // namespace continuo::testing
