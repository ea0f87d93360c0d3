#include "drivers/cli/sweep_values.hpp"
#include "tests/drivers/cli/program.hpp"

using continuo::ValueType;

namespace {

Words values_in(const std::string& text, ValueType type = ValueType::real) {
  return continuo::cli::sweep_values({"problem.key", text}, type);
}

double answer_of(const Json& result, std::size_t run, const std::string& name) {
  return result.at("runs").at(run).at("answer").at(name);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(sweeps, Program)

BOOST_AUTO_TEST_CASE(lists_and_ranges) {
  BOOST_TEST(values_in("1, 2.5,3") == (Words{"1", "2.5", "3"}));
  BOOST_TEST(values_in("1 2 3", ValueType::text) == (Words{"1", "2", "3"}));
  BOOST_TEST(values_in("-0.3 to 0.1 step 0.1") == (Words{"-0.3", "-0.2", "-0.1", "0", "0.1"}));
  BOOST_TEST(values_in("1 to 0 count 3, 7 to 8") == (Words{"1", "0.5", "0", "7", "8"}));
  BOOST_TEST(values_in("0 1, 0 2", ValueType::reals) == (Words{"0 1", "0 2"}));
  BOOST_TEST(values_in("max(a, b) + 1, 2", ValueType::text) == (Words{"max(a, b) + 1", "2"}));
  for (const char* bad :
       {"0 to 1 step 0", "0.5 to 1", "0 to 1 count 1", "0 to 1e9", "0:0.1:1", "0,5 1,5", ","}) {
    BOOST_CHECK_THROW(values_in(bad), continuo::InputError);
  }
}

BOOST_AUTO_TEST_CASE(every_combination_goes_into_one_table) {
  folder.write("sweep.ini", folder.read("circle.ini") +
                                "[sweep]\nproblem.radius = 1, 2, 3\npredictor.type = euler rk4\n"
                                "[output]\ntable = table.csv\nresult = run-{run}.json\n");
  const Json result = json({"run", "sweep.ini", "--run.jobs=3"});
  BOOST_TEST_REQUIRE(result.at("runs").size() == 6);
  for (std::size_t i = 0; i < 6; ++i) {
    const std::size_t radius = i / 2 + 1;
    BOOST_CHECK_CLOSE_FRACTION(answer_of(result, i, "LP1"), static_cast<double>(radius), 1e-9);
  }
  BOOST_TEST(folder.read("table.csv").starts_with("run,problem.radius,predictor.type,status,LP1,LP2,"));
  BOOST_TEST(mentions(folder.read("table.csv"), "\n4,2,rk4,ok,"));
  BOOST_TEST(Json::parse(folder.read("run-4.json")).at("settings").at("predictor").at("type") == "rk4");
  BOOST_TEST(json({"run", "sweep.ini", "--problem.radius=5"}).at("runs").size() == 2);
}

BOOST_AUTO_TEST_CASE(a_constant_of_typed_equations_can_vary) {
  folder.write(
      "typed.ini",
      "[problem]\ntype = equations\nparameter = p\n[path]\nrange = -9 9\n[constants]\nR = 1\nS = 2*R\n"
      "[start]\np = 0\nu = 3\n[equations]\nf = u^2 + p^2 - S^2\n");
  BOOST_CHECK_CLOSE_FRACTION(answer_of(json({"run", "typed.ini", "--sweep.constants.R=1,2"}), 1, "LP1"), 4,
                             1e-9);
  const std::string table = run({"run", "typed.ini", "--sweep.constants.R=1,2", "--output.table=-"}).out;
  BOOST_TEST(table.find("constants.R") == table.rfind("constants.R"));
  check_refused({"run", "typed.ini", "--sweep.constants.r=1,2"}, "which the configuration lacks");
  check_refused({"run", "typed.ini", "--sweep.R=1,2"}, "'constants.R'");
}

BOOST_AUTO_TEST_CASE(a_bad_file_or_a_crash_stops_no_other_run) {
  folder.write("data/10.tns", "1 1 10\n");
  folder.write("data/2.tns", "1 1 2\n");
  folder.write("data/3.tns", "1 1 -3\n");
  const Json files = json({"perron", "--sweep.problem.input=data/*.tns"}, 1);
  BOOST_CHECK_CLOSE_FRACTION(answer_of(files, 0, "eigenvalue"), 2, 1e-12);
  BOOST_TEST(files.at("runs").at(1).at("status") == "refused");
  BOOST_CHECK_CLOSE_FRACTION(answer_of(files, 2, "eigenvalue"), 10, 1e-12);
  BOOST_TEST(json({"perron", "data/2.tns", "data/10.tns"}).at("runs").size() == 2);

  const Json crashes = json({"run", "circle.ini", "--sweep.problem.fault=crash,exception,none"}, 1);
  BOOST_TEST(mentions(crashes.at("runs").at(0).at("message"), "died"));
  BOOST_TEST(crashes.at("runs").at(2).at("status") == "ok");
}

BOOST_AUTO_TEST_CASE(a_sweep_is_checked_before_any_run) {
  check_refused({"run", "circle.ini", "--sweep.problem.radius=1,-1", "--output.path=path.csv"},
                "problem.radius must be");
  check_refused({"run", "circle.ini", "--sweep.problem.raduis=1,2"}, "did you mean 'problem.radius'");
  check_refused({"perron", "--sweep.problem.input=*.npy"}, "no file matches");
  check_refused({"perron", "--sweep.problem.input=*.tns", "--output.table=a.tns"},
                "would overwrite an input");
  BOOST_TEST(files() == 2);
}

BOOST_AUTO_TEST_CASE(compare_tabulates_the_work) {
  const Finished finished = run({"compare", "circle.ini", "--vary", "predictor.type=euler,hermite", "--vary",
                                 "corrector.type=newton,chord"});
  BOOST_TEST(finished.status == 0);
  BOOST_TEST(std::count(finished.out.begin(), finished.out.end(), '\n') == 5);
  for (const char* column : {"status", "steps", "solves", "time"}) BOOST_TEST(mentions(finished.out, column));
  check_refused({"compare", "circle.ini"}, "--vary");
}

BOOST_AUTO_TEST_SUITE_END()
