#include "tests/drivers/cli/program.hpp"

BOOST_FIXTURE_TEST_SUITE(commands, Program)

BOOST_AUTO_TEST_CASE(a_result_has_the_common_fields_and_nothing_else_is_printed) {
  const Finished finished = run({"perron", "a.tns", "--json"});
  const Json result = Json::parse(finished.out);
  BOOST_TEST(finished.err.empty());
  BOOST_TEST(result.at("schema") == 1);
  BOOST_TEST(result.at("problem") == "perron");
  BOOST_TEST(result.at("status") == "ok");
  BOOST_TEST(result.at("message").is_string());
  BOOST_TEST(result.at("warnings").is_array());
  BOOST_TEST(result.at("settings").at("problem").at("method") == "auto");
  for (const char* count : {"steps", "rejected_steps", "newton_iterations", "linear_solves"}) {
    BOOST_TEST(result.at("counts").at(count).is_number_unsigned());
  }
  for (const char* part : {"read", "solve"}) BOOST_TEST(result.at("seconds").at(part) >= 0);
  BOOST_CHECK_CLOSE_FRACTION(result.at("eigenvalue").get<double>(), 5, 1e-12);
  BOOST_TEST(files() == 2);
}

BOOST_AUTO_TEST_CASE(a_flag_overrides_the_file_and_paths_follow_the_file) {
  folder.write("sub/run.ini",
               "[Problem]\nTYPE = Perron\ninput = ../a.tns\nmethod = nqz\n[output]\nresult = out.json\n");
  const Json result = json({"run", "sub/run.ini", "--Problem.Method", "PAPER"});
  BOOST_TEST(result.at("settings").at("problem").at("method") == "paper");
  BOOST_TEST(Json::parse(folder.read("sub/out.json")) == result);
}

BOOST_AUTO_TEST_CASE(random_and_standard_input_name_no_file) {
  folder.write("sub/random.ini", "[problem]\ntype = perron\ninput = random\norder = 3\ndimension = 4\n");
  BOOST_TEST(json({"run", "sub/random.ini"}).at("dimension") == 4);
  folder.write("sub/piped.ini", "[problem]\ntype = perron\ninput = -\nformat = tns\n");
  const Finished piped =
      continuo::process::run({{CONTINUO_PROGRAM, "run", "sub/piped.ini", "--json"}, folder.path(), "a.tns"});
  BOOST_CHECK_CLOSE_FRACTION(Json::parse(piped.out).at("eigenvalue").get<double>(), 5, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_failure_says_why_and_keeps_what_was_reached) {
  const Finished finished =
      run({"perron", "a.tns", "--problem.method=paper", "--path.max_steps=1", "--json"});
  const Json result = Json::parse(finished.out);
  BOOST_TEST(finished.status == 1);
  BOOST_TEST(result.at("status") == "failed");
  BOOST_TEST(mentions(finished.err, result.at("message")));
}

BOOST_AUTO_TEST_CASE(slips_are_refused_with_what_was_meant) {
  check_refused({}, "Usage");
  check_refused({"peron", "a.tns"}, "did you mean 'perron'");
  check_refused({"perron", "a.tns", "--jsno"}, "did you mean '--json'");
  check_refused({"perron", "a.tns", "--corrector.tolerence=1e-3"}, "did you mean 'corrector.tolerance'");
  check_refused({"perron", "a.tns", "--predictor.type=hermit"}, "did you mean 'hermite'");
  check_refused({"perron", "a.tns", "--step.max=-1"}, "step.max must be");
  check_refused({"perron", "a.tns", "--path.range", "0", "1"}, "unexpected '1'");
  check_refused({"describe", "bratou"}, "did you mean 'bratu'");
  check_refused({"list", "--plugin.load=a.so"}, "no key but plugins.load");
  check_refused({"run", "absent.ini"}, "absent.ini");
  folder.write("slip.ini", "[problem]\ntype = bratu\n\n[stpe]\nmax = 1\n");
  check_refused({"run", "slip.ini"}, "slip.ini:5: unknown key 'stpe.max'; did you mean 'step.max'");
  folder.write("twice.ini", "[problem]\ntype = bratu\npoints = 5\nPoints = 6\n");
  check_refused({"run", "twice.ini"}, "set twice");
}

BOOST_AUTO_TEST_CASE(verbose_gives_a_line_for_each_step) {
  const Finished finished = run({"run", "circle.ini", "--verbose", "--json"});
  const auto lines = std::count(finished.err.begin(), finished.err.end(), '\n');
  BOOST_TEST(lines >= Json::parse(finished.out).at("counts").at("steps").get<int>());
  BOOST_TEST(!mentions(finished.err, "\r"));
}

BOOST_AUTO_TEST_CASE(progress_shows_on_a_terminal_only) {
  const std::string slow = "'" CONTINUO_PROGRAM "' run circle.ini --problem.fault=slow";
  continuo::process::Child piped{{{"sh", "-c", slow}, folder.path()}};
  const Finished at_terminal = continuo::process::run({{"script", "-qec", slow, "/dev/null"}, folder.path()});
  BOOST_TEST(mentions(at_terminal.out, "50%  dozing"));
  BOOST_TEST(piped.wait().err.empty());
}

BOOST_AUTO_TEST_CASE(inspect_solves_nothing) {
  const Json result = json({"inspect", "a.tns"});
  BOOST_TEST(result.at("kind") == "tensor");
  BOOST_TEST(result.at("shape") == Json::parse("[2, 2]"));
  BOOST_TEST(!result.contains("eigenvalue"));
}

BOOST_AUTO_TEST_CASE(what_init_prints_runs_as_it_is) {
  const Json lists = json({"list"});
  for (const std::string problem : lists.at("problems")) {
    folder.write("start.ini", run({"init", problem}).out);
    BOOST_TEST(json({"run", "start.ini"}).at("problem") == problem);
  }
}

BOOST_AUTO_TEST_CASE(every_example_runs) {
  const Json listing = json({"examples"});
  std::filesystem::copy(listing.at("folder").get<std::string>(), folder / "examples",
                        std::filesystem::copy_options::recursive);
  BOOST_TEST(!listing.at("examples").empty());
  for (const auto& example : listing.at("examples").items()) {
    const Finished finished = run({"run", "examples/" + example.key()});
    BOOST_TEST(finished.status == 0, example.key() << ": " << finished.err);
  }
}

BOOST_AUTO_TEST_SUITE_END()
