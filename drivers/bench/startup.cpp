#include <cmath>
#include <stdexcept>

#include "drivers/bench/harness/bench.hpp"

namespace continuo::bench {
namespace {

void startup(Bench& bench) {
  const process::Scratch scratch;
  const std::string tensor = scratch.write("first.tns", "1 2 2 1\n1 3 3 2\n2 1 1 3\n3 1 1 4\n");
  const auto solving_by = [&](const std::string& method) {
    return [&tensor, method] {
      const auto finished =
          process::run({{continuo_program(), "perron", tensor, "--json", "--problem.method=" + method}});
      if (finished.status != 0) throw std::runtime_error(finished.err);
      return Sample{.answer = Json::parse(finished.out).at("eigenvalue").get<double>(),
                    .seconds = finished.seconds};
    };
  };
  bench.compare(
      {.work = "The paper's first example, whole process",
       .ours = {"method = auto", solving_by("auto")},
       .peers = {{"method = paper", solving_by("paper")},
                 {"an empty program", [] { return Sample{.seconds = process::run({{"true"}}).seconds}; }}},
       .expected = std::sqrt(11.0),
       .most_seconds = 0.015});
}

const Benchmark startup_benchmark{"startup", "From the program's start to its exit, on a tiny tensor",
                                  startup};

}  // namespace
}  // namespace continuo::bench
