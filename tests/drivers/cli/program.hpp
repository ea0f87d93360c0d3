#pragma once

#include <boost/test/unit_test.hpp>

#include "drivers/process/process.hpp"
#include "framework/config/result.hpp"

using continuo::Json;
using continuo::process::Finished;
using Words = std::vector<std::string>;

inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

inline Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

/// Runs the program in a folder of its own, which holds a tensor with Perron value 5 and a circle's
/// configuration.
struct Program {
  Program() {
    folder.write("a.tns", "1 1 1\n1 2 2\n2 1 4\n2 2 3\n");
    folder.write("circle.ini", "[plugins]\nload = " CIRCLE_PLUGIN "\n[problem]\ntype = circle\n");
  }

  /// The launcher's words come before the program's.
  Finished run(const Words& words, const Words& launcher = {}) const {
    return continuo::process::run({launcher + Words{CONTINUO_PROGRAM} + words, folder.path()});
  }

  Json json(const Words& words, int status = 0, const Words& launcher = {}) const {
    const Finished finished = run(words + Words{"--json"}, launcher);
    BOOST_TEST_REQUIRE(finished.status == status, "status " << finished.status << ": " << finished.err);
    return Json::parse(finished.out);
  }

  void check_refused(const Words& words, const std::string& cause, const Words& launcher = {}) const {
    const Finished finished = run(words, launcher);
    BOOST_TEST(finished.status == 2, "status " << finished.status << " for " << cause);
    BOOST_TEST(mentions(finished.err, cause), finished.err << " lacks " << cause);
  }

  std::size_t files() const {
    return static_cast<std::size_t>(std::distance(std::filesystem::directory_iterator{folder.path()}, {}));
  }

  continuo::process::Scratch folder;
};
