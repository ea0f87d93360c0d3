#include <fmt/format.h>

#include <array>
#include <chrono>
#include <fstream>
#include <numeric>
#include <random>

#include "drivers/bench/harness/bench.hpp"
#include "problems/tensor/formats/readers.hpp"

namespace continuo::bench {
namespace {

enum class TextKind { entries, edges, named_edges };

std::string row_text(TextKind kind, const std::array<std::uint_fast64_t, 3>& indices, double value) {
  switch (kind) {
    case TextKind::edges: return fmt::format("{}\n", fmt::join(indices, " "));
    case TextKind::named_edges: return fmt::format("user{}\n", fmt::join(indices, " user"));
    case TextKind::entries: break;
  }
  return fmt::format("{} {}\n", fmt::join(indices, " "), value);
}

/// Rows of three random indices below 200,000, in no order, with a value for entries. Returns the sum of the
/// values, an edge counting 1.
double write_random_rows(const std::filesystem::path& path, TextKind kind, std::size_t bytes) {
  std::mt19937_64 random{1};
  std::ofstream file{path};
  const auto index = [&] { return 1 + random() % 200'000; };
  double sum = 0;
  for (std::size_t written = 0; written < bytes;) {
    const double value = kind != TextKind::entries ? 1 : static_cast<double>(1 + random() % 999'999) / 1e6;
    const std::array indices{index(), index(), index()};
    const std::string row = row_text(kind, indices, value);
    file << row;
    written += row.size();
    sum += value;
  }
  return sum;
}

Sample read_and_sum(const std::filesystem::path& path) {
  const auto start = std::chrono::steady_clock::now();
  const TensorInput input = formats::read_file(path, {});
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  const auto* entries = std::get_if<CoordinateList>(&input.data);
  return {.answer = entries ? std::accumulate(entries->values.begin(), entries->values.end(), 0.0)
                            : static_cast<double>(std::get<EdgeList>(input.data).edge_count()),
          .seconds = seconds,
          .note = fmt::format("{:.0f} MB/s",
                              static_cast<double>(std::filesystem::file_size(path)) / 1e6 / seconds)};
}

void benchmark_reading_of(Bench& bench, TextKind kind, const std::string& name) {
  constexpr double wanted_rate = 200e6;
  const std::size_t large = bench.quick() ? 400'000 : 200'000'000;
  const process::Scratch scratch;
  std::vector<double> peaks;
  for (const std::size_t bytes : {large / 4, large}) {
    const std::string work = fmt::format("Reading {}, {}", name, format_bytes(static_cast<double>(bytes)));
    if (!bench.wants(work)) continue;
    const auto path = scratch / name;
    const double sum = write_random_rows(path, kind, bytes);
    peaks.push_back(run_for_memory({continuo_program(), "inspect", path}).peak_bytes);
    bench.compare({.work = work,
                   .ours = {"continuo", [&] { return read_and_sum(path); }},
                   .expected = sum,
                   .most_seconds = static_cast<double>(bytes) / wanted_rate});
  }
  if (peaks.size() < 2) return;
  bench.target(peaks[1] <= 4.4 * peaks[0],
               fmt::format("Memory linear in {}: `inspect` peaks at {}, and {} on 4 times as much", name,
                           format_bytes(peaks[0]), format_bytes(peaks[1])));
}

const Benchmark reading_benchmark{"reading", "Reading .tns files and edge lists, against 200 MB/s",
                                  [](Bench& bench) {
                                    benchmark_reading_of(bench, TextKind::entries, "entries.tns");
                                    benchmark_reading_of(bench, TextKind::edges, "numbered.edges");
                                    benchmark_reading_of(bench, TextKind::named_edges, "named.edges");
                                  }};

}  // namespace
}  // namespace continuo::bench
