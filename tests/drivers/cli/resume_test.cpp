#include <csignal>

#include "tests/drivers/cli/program.hpp"

namespace {

Words signalling(int number, const std::string& when) {
  return {"env", "TEST_SIGNAL=" + std::to_string(number) + " " + when};
}

/// Resuming takes one more linear solve, and changes nothing else.
Json curve_of(const Json& result) {
  Json branches = result.at("branches");
  branches.at(0).at("counts").erase("linear_solves");
  return branches;
}

const Words circle_run{"run", "circle.ini", "--output.result=result.json"};
const Words every_step{"--run.checkpoint_interval=0"};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(resume, Program)

BOOST_AUTO_TEST_CASE(a_killed_run_resumes_to_the_result_of_a_whole_one) {
  const Json whole = json({"run", "circle.ini"});
  BOOST_TEST(run(circle_run + every_step, signalling(SIGKILL, "1")).status == 128 + SIGKILL);
  BOOST_TEST(!exists(folder / "result.json"));

  const Finished finished = run(circle_run + Words{"--resume", "--verbose"});
  const Json resumed = Json::parse(folder.read("result.json"));
  BOOST_TEST(curve_of(resumed) == curve_of(whole));
  const auto steps_taken_again = std::count(finished.err.begin(), finished.err.end(), '\n');
  BOOST_TEST(steps_taken_again < whole.at("counts").at("steps").get<int>());
  BOOST_TEST(!exists(folder / "result.json.checkpoint"));
}

BOOST_AUTO_TEST_CASE(an_interrupt_writes_what_was_reached) {
  const Json whole = json({"run", "circle.ini"});
  for (const int number : {SIGINT, SIGTERM}) {
    const Json part = json(circle_run, 130, signalling(number, "1"));
    BOOST_TEST(part.at("status") == "interrupted");
    BOOST_TEST(part.at("branches").at(0).at("events").size() == 1);
    BOOST_TEST(Json::parse(folder.read("result.json")) == part);
    BOOST_TEST(curve_of(json(circle_run + Words{"--resume"})) == curve_of(whole));
  }
}

BOOST_AUTO_TEST_CASE(only_the_same_run_resumes_from_a_whole_checkpoint) {
  json(circle_run, 130, signalling(SIGTERM, "1"));
  check_refused(circle_run + Words{"--resume", "--problem.radius=2"},
                "problem.radius was 1.0 and is now 2.0");
  std::string damaged = folder.read("result.json.checkpoint");
  damaged[damaged.size() / 2] ^= 1;
  folder.write("result.json.checkpoint", damaged);
  check_refused(circle_run + Words{"--resume"}, "damaged");
}

BOOST_AUTO_TEST_CASE(resuming_with_no_checkpoint_starts_from_the_beginning) {
  const Finished finished = run(circle_run + Words{"--resume"});
  BOOST_TEST(finished.status == 0);
  BOOST_TEST(mentions(finished.err, "there is no checkpoint"));
}

BOOST_AUTO_TEST_CASE(a_sweep_resumes_without_repeating_its_finished_runs) {
  const Words sweep{"run", "circle.ini", "--sweep.problem.radius=1 to 4", "--run.jobs=1",
                    "--output.path=path.csv"};
  const Json whole = json(sweep);
  for (const int number : {SIGKILL, SIGTERM}) {
    BOOST_TEST(run(sweep + every_step, signalling(number, "3 parent")).status ==
               (number == SIGKILL ? 137 : 130));
    remove(folder / "path-2.csv");
    const Json resumed = json(sweep + Words{"--resume"});
    BOOST_TEST(!exists(folder / "path-2.csv"));
    for (std::size_t i = 0; i < 4; ++i)
      BOOST_TEST(resumed.at("runs").at(i).at("answer") == whole["runs"][i]["answer"]);
    BOOST_TEST(files() == 5);
  }
}

BOOST_AUTO_TEST_SUITE_END()
