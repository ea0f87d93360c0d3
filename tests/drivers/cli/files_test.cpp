#include <unistd.h>

#include <cstring>

#include "tests/drivers/cli/program.hpp"

namespace fs = std::filesystem;

BOOST_FIXTURE_TEST_SUITE(outputs, Program)

BOOST_AUTO_TEST_CASE(the_path_has_a_row_for_each_point_and_names_stay_text) {
  json({"run", "circle.ini", "--output.path=path.csv", "--output.report=report.html"});
  std::istringstream csv{folder.read("path.csv")};
  std::string line;
  std::getline(csv, line);
  BOOST_TEST(line == "branch,t,\"'=u\",norm,stability,event,label");
  int folds = 0;
  while (std::getline(csv, line)) {
    std::replace(line.begin(), line.end(), ',', ' ');
    double branch = 0;
    double t = 0;
    double u = 0;
    std::istringstream{line} >> branch >> t >> u;
    BOOST_CHECK_CLOSE_FRACTION(t * t + u * u, 1, 1e-8);
    folds += mentions(line, "fold") ? 1 : 0;
  }
  BOOST_TEST(folds == 2);
  BOOST_TEST(mentions(folder.read("report.html"), "<svg"));
}

BOOST_AUTO_TEST_CASE(the_vector_is_written_exactly) {
  const std::vector<double> vector = json({"perron", "a.tns", "--output.vector=x.npy"}).at("vector");
  const std::string npy = folder.read("x.npy");
  BOOST_TEST_REQUIRE(npy.size() == 128 + 2 * sizeof(double));
  BOOST_TEST(mentions(npy, "'shape': (2,)"));
  std::vector<double> stored(2);
  std::memcpy(stored.data(), npy.data() + 128, npy.size() - 128);
  BOOST_TEST(stored == vector);

  const std::string csv = run({"perron", "a.tns", "--output.vector=-"}).out;
  BOOST_TEST(csv.starts_with("label,value\n1,"));
  BOOST_TEST(std::stod(csv.substr(csv.rfind(',') + 1)) == vector[1]);
}

BOOST_AUTO_TEST_CASE(an_output_never_overwrites_an_input) {
  const std::string tensor = folder.read("a.tns");
  fs::create_symlink("a.tns", folder / "soft");
  fs::create_hard_link(folder / "a.tns", folder / "hard");
  for (const std::string name : {"a.tns", "./a.tns", "soft", "hard"}) {
    check_refused({"perron", "a.tns", "--output.vector=" + name}, "would overwrite an input");
  }
  check_refused({"perron", "a.tns", "--run.checkpoint=a.tns"}, "would overwrite an input");
  check_refused({"run", "circle.ini", "--output.result=circle.ini"}, "would overwrite an input");
  check_refused({"perron", "a.tns", "--output.vector=x", "--output.result=./x"}, "the same file");
  BOOST_TEST(folder.read("a.tns") == tensor);
}

BOOST_AUTO_TEST_CASE(a_full_disk_leaves_the_earlier_file_whole) {
  folder.write("result.json", "earlier");
  const Words small_quota{"sh", "-c", R"(ulimit -f 2; exec "$0" "$@")"};
  check_refused({"run", "circle.ini", "--output.result=result.json"}, "cannot write result.json",
                small_quota);
  BOOST_TEST(folder.read("result.json") == "earlier");
  BOOST_TEST(files() == 3);

  // The outputs that can be written still are.
  check_refused({"run", "circle.ini", "--output.path=/dev/full", "--output.result=result.json"},
                "No space left");
  BOOST_TEST(Json::parse(folder.read("result.json")).at("status") == "ok");
}

BOOST_AUTO_TEST_CASE(an_unwritable_folder_is_found_before_the_solve) {
  // Solving would crash.
  const Words solve{"run", "circle.ini", "--problem.fault=crash"};
  check_refused(solve + Words{"--output.result=absent/result.json"}, "does not exist");
  check_refused(solve + Words{"--output.result=a.tns/result.json"}, "cannot write");
  check_refused(solve + Words{"--output.result=."}, "a folder");

  folder.write("locked/result.json", "earlier");
  fs::permissions(folder / "locked", fs::perms::owner_read | fs::perms::owner_exec);
  // Root writes anywhere, unless it gives that right up.
  const Words launcher =
      geteuid() == 0 ? Words{"setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"} : Words{};
  if (continuo::process::run({launcher + Words{"sh", "-c", "! touch locked/trial"}, folder.path()}).status ==
      0) {
    check_refused(solve + Words{"--output.result=locked/result.json"}, "Permission denied", launcher);
  }
  BOOST_TEST(folder.read("locked/result.json") == "earlier");
  fs::permissions(folder / "locked", fs::perms::owner_all);
}

BOOST_AUTO_TEST_CASE(report_refuses_what_is_no_result) {
  check_refused({"report", "a.tns"}, "JSON");
  folder.write("later.json", R"({"schema": 2, "problem": "perron"})");
  check_refused({"report", "later.json"}, "schema");
}

BOOST_AUTO_TEST_SUITE_END()
