#include "framework/text/text.hpp"
#include "tests/drivers/cli/program.hpp"

namespace {

std::string manual_file(const std::string& name) {
  return std::string{continuo::read_text(CONTINUO_SOURCE_DIR "/docs/" + name).view()};
}

/// Every member of the old result is in the new one, with the same kind of value.
void check_same_form(const Json& old, const Json& fresh, const std::string& where) {
  BOOST_TEST((old.is_null() || std::string{old.type_name()} == fresh.type_name()),
             where << " changed its type");
  if (old.is_array() && !old.empty() && !fresh.empty())
    check_same_form(old.front(), fresh.front(), where + "[0]");
  if (!old.is_object()) return;
  for (const auto& member : old.items()) {
    BOOST_TEST_REQUIRE(fresh.contains(member.key()), where << " lost " << member.key());
    check_same_form(member.value(), fresh[member.key()], where + "." + member.key());
  }
}

const std::string fixtures = CONTINUO_SOURCE_DIR "/tests/drivers/cli/data/";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(manual, Program)

BOOST_AUTO_TEST_CASE(the_reference_of_keys_is_current) {
  BOOST_TEST((run({"describe", "--markdown"}).out == manual_file("keys.md")),
             "run: build/bin/continuo describe --markdown > docs/keys.md");
}

BOOST_AUTO_TEST_CASE(the_tutorials_show_their_whole_examples_which_are_short) {
  const auto check = [](const std::string& page, const std::string& example, int most_lines) {
    const std::string source = manual_file("examples/" + example);
    BOOST_TEST(std::count(source.begin(), source.end(), '\n') <= most_lines);
    BOOST_TEST(mentions(manual_file(page), source), page << " differs from " << example);
  };
  check("write-a-module.md", "module/cusp.cpp", 30);
  check("write-a-strategy.md", "strategy/adams.cpp", 25);
}

BOOST_AUTO_TEST_CASE(results_keep_the_form_of_schema_1) {
  Json old = Json::parse(continuo::read_text(fixtures + "schema_1.json").view());
  old.erase("settings");
  check_same_form(old, json({"run", fixtures + "schema_1.ini"}), "result");
}

BOOST_AUTO_TEST_CASE(a_result_of_schema_1_is_still_read) {
  BOOST_TEST(run({"report", fixtures + "schema_1.json", "-o", "page.html"}).status == 0);
  BOOST_TEST(mentions(folder.read("page.html"), "<svg"));
  const Json restarted = json({"run", fixtures + "schema_1.ini",
                               "--path.from_result=" + fixtures + "schema_1.json", "--path.from_label=AT1"});
  BOOST_CHECK_CLOSE_FRACTION(restarted.at("branches").at(0).at("events").back().at("parameter").get<double>(),
                             -2, 1e-9);
}

BOOST_AUTO_TEST_SUITE_END()
