#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "drivers/bench/harness/bench.hpp"
#include "problems/spectra/random.hpp"

namespace continuo::bench {
namespace {

/// Calls visit(indices, value) for each entry of a seeded tensor, with indices from 1.
template <class Visit>
void visit_seeded_tensor(int order, int dimension, std::uint64_t seed, bool symmetric, Visit visit) {
  spectra::Random random{seed};
  std::map<std::vector<int>, double> drawn;
  for (std::vector<int> indices(static_cast<std::size_t>(order), 1); indices[0] <= dimension;) {
    std::vector<int> key = indices;
    if (symmetric) std::ranges::sort(key);
    visit(indices, drawn.try_emplace(key, random.uniform(-1, 1)).first->second);
    std::size_t k = indices.size() - 1;
    while (++indices[k] > dimension && k > 0) indices[k--] = 1;
  }
}

std::string seeded_tensor_text(int order, int dimension, std::uint64_t seed, bool symmetric) {
  std::string text;
  visit_seeded_tensor(order, dimension, seed, symmetric, [&](const std::vector<int>& indices, double value) {
    for (const int index : indices) text += fmt::format("{} ", index);
    text += fmt::format("{}\n", value);
  });
  return text;
}

/// A x^(m-1) = lambda x with a random hyperplane, which has each pair once. With x . x = 1 it would have each
/// twice.
std::string phc_system(int order, int dimension, std::uint64_t seed) {
  std::vector<std::map<std::vector<int>, double>> rows(static_cast<std::size_t>(dimension));
  visit_seeded_tensor(order, dimension, seed, true, [&](const std::vector<int>& indices, double value) {
    std::vector<int> monomial(indices.begin() + 1, indices.end());
    std::ranges::sort(monomial);
    rows[static_cast<std::size_t>(indices[0] - 1)][monomial] += value;
  });
  std::string text = fmt::format("{}\n", dimension + 1);
  spectra::Random random{seed + 1};
  std::string plane = "-1";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    text += fmt::format("-lam*x{}\n", i + 1);
    for (const auto& [monomial, coefficient] : rows[i]) {
      text += fmt::format(" {:+.17f}", coefficient);
      for (const int index : monomial) text += fmt::format("*x{}", index);
      text += "\n";
    }
    text += ";\n";
    plane += fmt::format(" {:+.17f}*x{}", random.uniform(-1, 1), i + 1);
  }
  return text + plane + ";\n";
}

/// The sum of |lambda| over the real pairs, in the solutions that phc appends to its input.
Sample phc_answer(const std::string& solved, int order, int dimension) {
  std::istringstream lines{solved.substr(std::min(solved.find("THE SOLUTIONS"), solved.size()))};
  double sum = 0;
  int pairs = 0;
  int entries = 0;
  Complex lambda;
  Complex square;
  double imaginary = 0;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words{line};
    std::string name;
    std::string colon;
    double re = 0;
    double im = 0;
    if (!(words >> name >> colon >> re >> im) || (name != "lam" && name[0] != 'x')) continue;
    if (name == "lam") {
      lambda = {re, im};
    } else {
      square += Complex{re, im} * Complex{re, im};
      imaginary += std::abs(im);
    }
    if (++entries <= dimension) continue;
    if (imaginary < 1e-8 * std::sqrt(std::abs(square)))
      sum += std::abs(lambda) / std::pow(std::abs(square), (order - 2) / 2.0);
    ++pairs;
    entries = 0;
    square = imaginary = 0;
  }
  return {.answer = sum, .note = fmt::format("{} pairs", pairs)};
}

/// The whole process, as a user would run it.
enum class Timed { solve, process };

Sample all_z_pairs(const std::string& file, int threads, Timed timed = Timed::process) {
  const process::Finished run = process::run(
      {{continuo_program(), "z_eigen", file, fmt::format("--run.threads={}", threads), "--json"}});
  if (run.status != 0) throw std::runtime_error{run.err};
  const Json result = Json::parse(run.out);
  double sum = 0;
  for (const Json& pair : result.at("eigenpairs")) sum += std::abs(pair.at("eigenvalue").get<double>());
  return {.answer = sum,
          .seconds = timed == Timed::solve ? result.at("seconds").at("solve").get<double>() : run.seconds,
          .note = fmt::format("{} pairs", result.at("paths").at("regular").get<int>())};
}

void z_pairs_against_phc(Bench& bench) {
  const process::Scratch scratch;
  using Sizes = std::vector<std::pair<int, int>>;
  for (const auto& size : bench.quick() ? Sizes{{3, 3}} : Sizes{{4, 6}, {3, 8}}) {
    const int order = size.first;
    const int dimension = size.second;
    const std::string file = scratch.write("a.tns", seeded_tensor_text(order, dimension, 1, true));
    const auto phc = [&] {
      std::filesystem::remove(scratch / "report");
      scratch.write("system", phc_system(order, dimension, 1));
      // -0 fixes phc's seed.
      const process::Finished run = process::run({{"phc", "-b", "-0", "system", "report"}, scratch.path()});
      Sample sample = phc_answer(scratch.read("system"), order, dimension);
      sample.seconds = run.seconds;
      return sample;
    };
    bench.compare(
        {.work = fmt::format("All Z-eigenpairs of ({},{}), one thread, whole process", order, dimension),
         .ours = {"continuo", [&] { return all_z_pairs(file, 1); }},
         .peers = {
             {"phc -b", phc, bench.quick() ? std::nullopt : std::optional{100.0}, unless_installed("phc")}}});
  }
  const int dimension = bench.quick() ? 4 : 8;
  const std::string file = scratch.write("a.tns", seeded_tensor_text(4, dimension, 1, true));
  for (const Timed timed : {Timed::solve, Timed::process}) {
    const bool has_target = timed == Timed::solve && !bench.quick();
    bench.compare({.work = fmt::format("All Z-eigenpairs of (4,{}), {}", dimension,
                                       timed == Timed::solve ? "the solve" : "whole process, with the JSON"),
                   .ours = {"two threads", [&] { return all_z_pairs(file, 2, timed); }},
                   .peers = {{"one thread", [&] { return all_z_pairs(file, 1, timed); },
                              has_target ? std::optional{1.7} : std::nullopt}}});
  }
}

void no_pair_is_lost(Bench& bench) {
  const std::vector<std::pair<int, int>> sizes{{3, 2}, {3, 3}, {3, 4}, {3, 5}, {3, 6}, {4, 2}, {4, 3},
                                               {4, 4}, {4, 5}, {5, 3}, {5, 4}, {6, 3}, {8, 2}};
  const std::size_t tensors = bench.quick() ? 13 : 1000;
  const process::Scratch scratch;
  output::Rows rows{{"problem", "tensors", "paths", "simple pairs", "incomplete runs"}};
  for (const char* module : {"z_eigen", "h_eigen"}) {
    std::size_t paths = 0;
    std::size_t pairs = 0;
    std::size_t incomplete = 0;
    for (std::size_t seed = 0; seed < tensors; ++seed) {
      const auto [order, dimension] = sizes[seed % sizes.size()];
      const std::string file =
          scratch.write("a.tns", seeded_tensor_text(order, dimension, seed, seed % 2 == 0));
      const Json result = solve({module, file, fmt::format("--run.seed={}", seed)});
      paths += result.at("paths").at("total").get<std::size_t>();
      pairs += result.at("paths").at("regular").get<std::size_t>();
      incomplete += result.at("complete").get<bool>() ? 0U : 1U;
    }
    rows.push_back({module, std::to_string(tensors), std::to_string(paths), std::to_string(pairs),
                    std::to_string(incomplete)});
    bench.check(pairs == paths && incomplete == 0, fmt::format("{} finds every pair", module));
  }
  Bench::print("Eigenpairs of seeded random tensors", rows);
}

const Benchmark spectra_benchmark{"spectra", "All Z-eigenpairs, beside PHCpack and on two threads",
                                  z_pairs_against_phc};
const Benchmark completeness_benchmark{"completeness", "All Z- and H-eigenpairs of 1,000 random tensors",
                                       no_pair_is_lost};

}  // namespace
}  // namespace continuo::bench
