#include "drivers/bench/harness/bench.hpp"

#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "drivers/cli/heap.hpp"
#include "drivers/output/files.hpp"

namespace continuo::bench {
namespace {

void say(const std::string& text) { output::write_file("-", text); }

std::string time_text(double seconds) {
  return seconds < 1 ? fmt::format("{:.3g} ms", 1e3 * seconds) : output::duration_text(seconds);
}

std::string ratio_text(double speedup) {
  if (speedup < 1) return fmt::format("{:.3g} times its time", 1 / speedup);
  return fmt::format("{:.{}f} times as fast", speedup, speedup < 10 ? 2 : 0);
}

}  // namespace

/// A contender's runs.
struct Bench::Record {
  const Contender* contender = nullptr;
  std::vector<Sample> samples{};
  std::vector<double> seconds{};
  std::string error{};

  bool timed() const { return error.empty() && !seconds.empty(); }

  double median() const {
    std::vector<double> sorted = seconds;
    std::sort(sorted.begin(), sorted.end());
    return (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
  }

  /// Returns the time of the whole call.
  double run_once() {
    const auto start = std::chrono::steady_clock::now();
    try {
      samples.push_back(contender->run());
    } catch (const std::exception& exception) {
      error = exception.what();
      return 0;
    }
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    seconds.push_back(samples.back().seconds.value_or(elapsed.count()));
    return elapsed.count();
  }
};

std::vector<Bench::Record> Bench::measure(const Comparison& comparison) const {
  std::vector<Record> records{{&comparison.ours}};
  for (const auto& peer : comparison.peers) records.push_back({&peer});
  std::vector<double> spent(records.size(), 0);
  // Taking turns gives every contender the same share of the machine's moods.
  for (int round = 0; round < (options_.quick ? 1 : options_.most_rounds); ++round) {
    for (std::size_t i = 0; i < records.size(); ++i) {
      const bool able = records[i].contender->skipped.empty() && records[i].error.empty();
      if (able && spent[i] <= options_.budget_seconds) spent[i] += records[i].run_once();
    }
  }
  return records;
}

std::string Bench::check_answers(const Record& record, std::optional<double> expected, double tolerance) {
  for (const auto& sample : record.samples) {
    if (!sample.answer || !expected || !sample.finished) continue;
    if (std::abs(*sample.answer - *expected) <= tolerance * std::abs(*expected)) continue;
    ++wrong_;
    return fmt::format("WRONG: {}, not {}", *sample.answer, *expected);
  }
  const Sample& last = record.samples.back();
  if (!last.finished) return "stopped short";
  return last.answer ? fmt::format("{:.12g}", *last.answer) : "";
}

std::string Bench::verdict(bool met, const std::string& target) {
  ++(met ? met_ : missed_);
  return fmt::format("{}: {}", met ? "met" : "MISSED", target);
}

void Bench::compare(const Comparison& comparison) {
  if (!wants(comparison.work)) return;
  const std::vector<Record> records = measure(comparison);
  const Record& ours = records.front();
  auto expected = comparison.expected;
  if (!expected && ours.timed()) expected = ours.samples.front().answer;

  output::Rows rows{{"", "median", "runs", "answer", "ours", "target"}};
  std::string absences;
  for (const Record& record : records) {
    const Contender& contender = *record.contender;
    if (!record.timed()) {
      const bool skipped = record.error.empty();
      ++(skipped ? skipped_ : wrong_);
      absences += fmt::format("  {}  {}: {}\n", contender.name, skipped ? "skipped" : "FAILED",
                              skipped ? contender.skipped : record.error);
      continue;
    }
    const std::string bound = record.samples.back().finished ? "" : "over ";
    std::string ratio;
    std::string target;
    if (&record == &ours && comparison.most_seconds) {
      target = verdict(ours.median() <= *comparison.most_seconds, time_text(*comparison.most_seconds));
    } else if (&record != &ours && ours.timed()) {
      const double speedup = record.median() / ours.median();
      ratio = (speedup < 1 ? "" : bound) + ratio_text(speedup);
      if (contender.speedup) target = verdict(speedup >= *contender.speedup, ratio_text(*contender.speedup));
    }
    rows.push_back({contender.name, bound + time_text(record.median()), std::to_string(record.seconds.size()),
                    check_answers(record, expected, comparison.tolerance), ratio, target,
                    record.samples.back().note});
  }
  print(comparison.work, rows);
  say(absences);
}

void Bench::print(const std::string& title, const output::Rows& rows) {
  say(fmt::format("\n{}\n{}", title, output::columns(rows, "  ")));
}

void Bench::check(bool right, const std::string& what) {
  if (right) return;
  ++wrong_;
  say(fmt::format("  WRONG: {}\n", what));
}

void Bench::target(bool met, const std::string& what) { say(fmt::format("  {}\n", verdict(met, what))); }

void Bench::skip(const std::string& work, const std::string& reason) {
  ++skipped_;
  say(fmt::format("\n{}\n  skipped: {}\n", work, reason));
}

std::optional<std::filesystem::path> Bench::data_file(const std::string& name) {
  if (!options_.data.empty() && exists(options_.data / name)) return absolute(options_.data / name);
  if (wants(name)) skip(name, "the file is not in the folder that --data names");
  return std::nullopt;
}

int Bench::conclude() const {
  say(fmt::format("\n{} targets met, {} missed; {} skipped; {} wrong\n", met_, missed_, skipped_, wrong_));
  return wrong_ == 0 ? 0 : 1;
}

Benchmark::Benchmark(std::string name, std::string help, std::function<void(Bench&)> run)
    : name(std::move(name)), help(std::move(help)), run(std::move(run)) {
  all_benchmarks().push_back(this);
}

std::vector<const Benchmark*>& all_benchmarks() {
  static std::vector<const Benchmark*> benchmarks;
  return benchmarks;
}

process::Finished run_for_memory(const std::vector<std::string>& words) {
  malloc_trim(0);
  cli::prefer_huge_pages();
  return process::run({words});
}

std::string unless_installed(const std::string& program) {
  return process::installed(program) ? "" : program + " is not installed";
}

}  // namespace continuo::bench
