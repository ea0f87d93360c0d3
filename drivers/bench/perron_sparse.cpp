#include <cmath>
#include <numbers>

#include "drivers/bench/hypergraph_texts.hpp"
#include "drivers/bench/perron_contenders.hpp"

namespace continuo::bench {
namespace {

double loose_path_radius(double order, double edges) {
  return std::pow(2 * std::cos(std::numbers::pi / (edges + 2)), 2 / order);
}

/// Of a few multiples of the spectral radius, the shift with which NQZ comes furthest in 300 steps.
double good_shift(const Words& input) {
  const double radius = *perron_sample(input).answer;
  double best = 0;
  double best_rate = 0;
  for (const double shift : {0.0, 0.03 * radius, 0.1 * radius, 0.3 * radius}) {
    const Json result = solve(
        input + Words{"--problem.method=nqz", "--problem.stop=bracket", "--problem.remove_diagonal=true",
                      fmt::format("--problem.shift={}", shift), "--path.max_steps=300"});
    const Json& bracket = result.at("bracket");
    const double width = std::max(1e-12, 1 - bracket[0].get<double>() / bracket[1].get<double>());
    const double rate = -std::log(width) / result.at("passes").get<double>();
    if (rate > best_rate) best = shift;
    best_rate = std::max(best_rate, rate);
  }
  return best;
}

void small_gap(Bench& bench, const std::string& work, const std::function<std::string()>& text,
               std::optional<double> expected = {}) {
  if (!bench.wants(work)) return;
  const process::Scratch scratch;
  const Words input{"perron", scratch.write("input.edges", text())};
  bench.compare({.work = work,
                 .ours = default_method(input),
                 .peers = {tuned_nqz(input, good_shift(input), bench.quick() ? 1000 : 500'000, 100),
                           newton_noda_method(input, {})},
                 .expected = expected,
                 .tolerance = 2e-12});
}

void perron_small_gaps(Bench& bench) {
  small_gap(
      bench, "Loose 3-uniform path, 500 edges", [] { return loose_path_text(3, 500); },
      loose_path_radius(3, 500));
  if (bench.quick()) return;
  small_gap(bench, "Triangle mesh, 100 by 100", [] { return mesh_text(100); });
  small_gap(bench, "Triangle mesh, 200 by 200", [] { return mesh_text(200); });
  small_gap(bench, "Two random blocks of 1,000 nodes, joined by one edge", [] {
    return random_triples_text(1000, 10'000) + random_triples_text(1000, 10'000, 1000) + "0 1 1002\n";
  });
}

/// A whole run of the program, within limits of time and memory.
void within_limits(Bench& bench, const std::string& work, const Words& input, double most_bytes) {
  const auto finished = run_for_memory(Words{continuo_program()} + input);
  bench.check(finished.status == 0, work + " is solved to a verified bracket");
  bench.target(finished.seconds <= 30 && finished.peak_bytes <= most_bytes,
               fmt::format("{}: {:.2f} s and {:.2f} GB for the whole process, at most 30 s and {:g} GB", work,
                           finished.seconds, 1e-9 * finished.peak_bytes, 1e-9 * most_bytes));
}

void perron_scale(Bench& bench) {
  const process::Scratch scratch;
  const std::size_t shrink = bench.quick() ? 1000 : 1;
  if (const std::string work = "Random 3-uniform hypergraph, 1e6 nodes and 1e7 edges";
      !bench.quick() && bench.wants(work)) {
    const Words input{"perron", scratch.write("random.edges", random_triples_text(1'000'000, 10'000'000))};
    within_limits(bench, work, input, 2e9);
  }
  if (const std::string work = "threads-math-sx, all edge sizes"; !bench.quick() && bench.wants(work)) {
    if (const auto file = bench.data_file("threads-math-sx-nverts.txt.gz")) {
      within_limits(bench, work, {"perron", *file, "--problem.repeats=merge"}, 1e9);
    }
  }
  const std::size_t edges = 300'000 / shrink;
  if (const std::string work = fmt::format("Loose 4-uniform path, {} edges", edges); bench.wants(work)) {
    const Words shorter{"perron", scratch.write("short.edges", loose_path_text(4, edges / 10))};
    const auto tenth = [&] {
      Sample sample = perron_sample(shorter);
      sample.answer.reset();
      return sample;
    };
    bench.compare({.work = work,
                   .ours = default_method({"perron", scratch.write("long.edges", loose_path_text(4, edges))}),
                   .peers = {{"auto on a tenth of the length", tenth, 1.0 / 20}},
                   .expected = loose_path_radius(4, static_cast<double>(edges)),
                   .tolerance = 1e-12});
  }
}

void perron_public(Bench& bench) {
  for (const std::string name :
       {"email-enron-3.edges", "NDC-classes-3.edges", "ibm01-2.edges", "ibm01-3.edges",
        "tags-ask-ubuntu-3.edges", "tags-ask-ubuntu-5.edges", "threads-math-sx-3.edges", "lesmis.hif.json",
        "email-enron.edges", "NDC-classes-nverts.txt", "tags-ask-ubuntu-nverts.txt", "ISPD98_ibm01.hgr"}) {
    const auto file = bench.wants(name) ? bench.data_file(name) : std::nullopt;
    if (!file) continue;
    const Words input{"perron", *file, "--problem.component=largest", "--problem.repeats=merge"};
    bench.compare({.work = name + ", largest component",
                   .ours = default_method(input),
                   .peers = {tuned_nqz(input, good_shift(input), 3000, level_with_rival),
                             newton_noda_method(input, level_with_rival)},
                   .tolerance = 2e-12});
  }
}

const Benchmark small_gaps_benchmark{"perron-gaps", "Paths, meshes and weakly coupled blocks beside NQZ",
                                     perron_small_gaps};
const Benchmark scale_benchmark{"perron-scale", "Hypergraphs with up to ten million edges", perron_scale};
const Benchmark public_benchmark{"perron-public", "Public hypergraphs beside NQZ and Newton-Noda",
                                 perron_public};

}  // namespace
}  // namespace continuo::bench
