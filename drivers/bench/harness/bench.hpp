#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "drivers/output/plain_text.hpp"
#include "drivers/process/process.hpp"
#include "framework/config/result.hpp"

// A benchmark is a function in a file of drivers/bench:
//
//   void bratu(Bench& bench) {
//     bench.compare({.work = "Bratu, 400 points",
//                    .ours = {"continuo", [] { return Sample{.answer = fold()}; }},
//                    .peers = {{"AUTO-07p", run_auto, /*speedup=*/10, unless_installed("auto-07p")}}});
//   }
//   const Benchmark bratu_benchmark{"bratu", "Bratu's problem through its fold", bratu};

namespace continuo::bench {

/// What one run of a contender gives.
struct Sample {
  /// A number on which all must agree. A yardstick, such as a plain sum, has none.
  std::optional<double> answer{};
  /// The time that counts, if it is not that of the whole call.
  std::optional<double> seconds{};
  /// Printed beside the time, such as "12 passes".
  std::string note{};
  /// False if it was stopped short. Its time is then a lower bound, and its answer is not checked.
  bool finished = true;
};

struct Contender {
  std::string name{};
  /// May throw, which counts as a wrong answer.
  std::function<Sample()> run{};
  /// For a peer, the target: ours is to be this many times as fast. 0.2 allows ours five times its time.
  std::optional<double> speedup{};
  /// If not empty, why it cannot run.
  std::string skipped{};
};

struct Comparison {
  std::string work{};
  Contender ours{};
  std::vector<Contender> peers{};
  /// The right answer, if it is known. Otherwise the peers are checked against ours.
  std::optional<double> expected{};
  /// Relative.
  double tolerance = 1e-9;
  /// A target for our own time.
  std::optional<double> most_seconds{};
};

struct Options {
  /// Asks benchmarks for small sizes, to see that they work.
  bool quick = false;
  /// The folder of public data sets, which the project does not ship.
  std::filesystem::path data{};
  /// Only work whose name contains this is run.
  std::string only{};
  int most_rounds = 21;
  /// A contender gets no further round once it has used this much time.
  double budget_seconds = 3;
};

/// Times contenders in turns, checks their answers, and prints medians and ratios.
class Bench {
 public:
  explicit Bench(Options options) : options_(std::move(options)) {}

  bool quick() const { return options_.quick; }
  /// False if `compare` would pass over this work, so that its set-up can be spared.
  bool wants(const std::string& work) const { return work.find(options_.only) != std::string::npos; }
  /// A public data set; if it is absent, nothing, and the work is shown as skipped.
  std::optional<std::filesystem::path> data_file(const std::string& name);

  void compare(const Comparison& comparison);
  /// For a benchmark that prints a table of its own. The first row is the heading.
  static void print(const std::string& title, const output::Rows& rows);
  /// Records an answer that such a benchmark has checked itself.
  void check(bool right, const std::string& what);
  /// Records a target other than time, such as one on memory.
  void target(bool met, const std::string& what);
  void skip(const std::string& work, const std::string& reason);

  /// Prints the totals. The exit status is 1 after a wrong answer; a missed target is only reported.
  int conclude() const;

 private:
  struct Record;
  std::vector<Record> measure(const Comparison& comparison) const;
  std::string check_answers(const Record& record, std::optional<double> expected, double tolerance);
  std::string verdict(bool met, const std::string& target);

  Options options_;
  int wrong_ = 0;
  int met_ = 0;
  int missed_ = 0;
  int skipped_ = 0;
};

/// Defining one at namespace scope adds it to `continuo-bench`.
struct Benchmark {
  Benchmark(std::string name, std::string help, std::function<void(Bench&)> run);

  std::string name;
  std::string help;
  std::function<void(Bench&)> run;
};

std::vector<const Benchmark*>& all_benchmarks();

/// For Contender::skipped: empty if the program is on the PATH.
std::string unless_installed(const std::string& program);

/// Runs a program whose peak memory counts. A child's peak begins at the size of this process, so the heap is
/// emptied first.
process::Finished run_for_memory(const std::vector<std::string>& words);

/// The `continuo` program that stands beside this one.
std::string continuo_program();

/// Solves in this process what the words would on the command line: {"perron", "a.tns",
/// "--problem.method=nqz"}. Returns the JSON result. Throws InputError.
Json solve(const std::vector<std::string>& words);

}  // namespace continuo::bench
