#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/variables_map.hpp>
#include <fstream>
#include <iostream>

#include "drivers/bench/harness/bench.hpp"
#include "drivers/cli/heap.hpp"
#include "framework/config/suggest.hpp"
#include "framework/core/input_error.hpp"

namespace continuo::bench {
namespace {

namespace po = boost::program_options;

std::string processor_name() {
  std::ifstream description{"/proc/cpuinfo"};
  for (std::string line; std::getline(description, line);) {
    if (line.starts_with("model name")) return line.substr(line.find(':') + 2);
  }
  return "unknown processor";
}

std::vector<const Benchmark*> chosen_benchmarks(const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (const Benchmark* benchmark : all_benchmarks()) known.push_back(benchmark->name);
  std::vector<const Benchmark*> chosen;
  for (const auto& name : names.empty() ? known : names) {
    const auto found = std::find(known.begin(), known.end(), name);
    if (found == known.end())
      throw InputError(fmt::format("unknown benchmark '{}'{}", name, suggestion(name, known)));
    chosen.push_back(*(all_benchmarks().begin() + (found - known.begin())));
  }
  return chosen;
}

void print_usage(const po::options_description& flags) {
  output::Rows rows;
  for (const Benchmark* benchmark : all_benchmarks()) rows.push_back({benchmark->name, benchmark->help});
  std::cout << "Usage: continuo-bench [BENCHMARK]... [OPTION]...\n\nBenchmarks (by default all):\n"
            << output::columns(rows, "  ") << '\n'
            << flags;
}

int run_benchmarks(const std::vector<std::string>& words) {
  Options options;
  std::string data;
  po::options_description flags{"Options", 100};
  auto add = flags.add_options();
  add("data", po::value(&data)->value_name("FOLDER"), "where the public data sets are");
  add("only", po::value(&options.only)->value_name("TEXT"), "run only work whose name contains the text");
  add("rounds", po::value(&options.most_rounds)->value_name("N"), "the most runs of each contender");
  add("budget", po::value(&options.budget_seconds)->value_name("SECONDS"),
      "no further run after this much time");
  add("quick", po::bool_switch(&options.quick), "small sizes and one run each, to see that all works");
  add("help,h", "print this");
  const auto parsed = po::command_line_parser(words).options(flags).run();
  po::variables_map given;
  po::store(parsed, given);
  po::notify(given);
  options.data = data;
  if (options.most_rounds < 1 || !(options.budget_seconds >= 0))
    throw InputError("--rounds and --budget must be positive");

  std::sort(all_benchmarks().begin(), all_benchmarks().end(),
            [](const Benchmark* a, const Benchmark* b) { return a->name < b->name; });
  if (given.count("help") != 0) {
    print_usage(flags);
    return 0;
  }
  const auto chosen = chosen_benchmarks(po::collect_unrecognized(parsed.options, po::include_positional));
  std::cout << processor_name() << ", " << omp_get_max_threads() << " threads" << std::endl;
  Bench bench{options};
  for (const Benchmark* benchmark : chosen) {
    std::cout << "\n== " << benchmark->name << ": " << benchmark->help << std::endl;
    try {
      benchmark->run(bench);
    } catch (const std::exception& error) {
      bench.check(false, error.what());
    }
  }
  return bench.conclude();
}

}  // namespace
}  // namespace continuo::bench

int main(int argc, char** argv) {
  continuo::cli::prefer_huge_pages();
  try {
    return continuo::bench::run_benchmarks({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
}
