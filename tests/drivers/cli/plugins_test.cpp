#include "framework/text/bytes.hpp"
#include "tests/drivers/cli/program.hpp"

namespace {
const std::string load_circle = "--plugins.load=" CIRCLE_PLUGIN;
}

BOOST_FIXTURE_TEST_SUITE(plugins, Program)

BOOST_AUTO_TEST_CASE(a_plugin_appears_like_what_is_built_in) {
  const Json lists = json({"list", load_circle, load_circle});
  BOOST_TEST(lists.at("problems").back() == "circle");
  BOOST_TEST(lists.at("step_controllers").back() == "scaled");
  BOOST_TEST(mentions(run({"describe", "circle", load_circle}).out, "problem.radius"));
  BOOST_TEST(mentions(run({"describe", "scaled", load_circle}).out, "step.factor"));

  folder.write("sub/start.ini", run({"init", "circle", load_circle, "--problem.radius=2",
                                     "--step.type=scaled", "--step.factor=1.5"})
                                    .out);
  const Json result = json({"run", "sub/start.ini"});
  BOOST_TEST(result.at("settings").at("step").at("factor") == 1.5);
  BOOST_CHECK_CLOSE_FRACTION(result.at("branches").at(0).at("events").at(0).at("parameter").get<double>(), 2,
                             1e-9);
}

BOOST_AUTO_TEST_CASE(each_fault_of_a_plugin_has_its_message) {
  check_refused({"list", "--plugins.load=absent.so"}, "no such file");
  check_refused({"list", "--plugins.load=a.tns"}, "not a shared library");
  check_refused({"list", "--plugins.load=" NO_PLUGIN}, "not a Continuo plug-in");
  check_refused({"list", "--plugins.load=" OLD_PLUGIN}, "interface version 0");
  folder.write("half.so", continuo::Bytes::read(CIRCLE_PLUGIN).view().substr(0, 5000));
  check_refused({"list", "--plugins.load=half.so"}, "truncated");
  check_refused({"list", load_circle}, "already a problem named 'Perron'",
                {"env", "TEST_REGISTRATION=clashes"});
  check_refused({"list", load_circle}, "no licence", {"env", "TEST_REGISTRATION=throws"});
  check_refused({"run", "circle.ini", "--problem.fault=exception"}, "the circle broke");
}

BOOST_AUTO_TEST_CASE(the_derivative_check_tells_a_right_jacobian_from_a_wrong_one) {
  BOOST_TEST(!json({"run", "circle.ini", "--check-derivatives"}).contains("branches"));
  BOOST_TEST(json({"run", "circle.ini", "--check-derivatives", "--problem.fault=jacobian"}, 1)
                 .contains("derivatives"));
}

BOOST_AUTO_TEST_SUITE_END()
