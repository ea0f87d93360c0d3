#pragma once

#include <fmt/format.h>

#include <random>
#include <string>

// Edge lists for the benchmarks, as the text of a file.

namespace continuo::bench {

/// Each edge shares one node with the next.
inline std::string loose_path_text(std::size_t order, std::size_t edges) {
  std::string text;
  for (std::size_t e = 0; e < edges; ++e) {
    for (std::size_t k = 0; k < order; ++k)
      text += std::to_string(e * (order - 1) + k) + (k + 1 < order ? ' ' : '\n');
  }
  return text;
}

/// The triangles of a square grid with this many nodes on a side.
inline std::string mesh_text(std::size_t side) {
  std::string text;
  for (std::size_t i = 0; i + side < side * side; ++i) {
    if (i % side + 1 < side)
      text += fmt::format("{0} {1} {2}\n{1} {2} {3}\n", i, i + 1, i + side, i + side + 1);
  }
  return text;
}

/// Edges of three different nodes, drawn uniformly from `nodes` that begin at `first`.
inline std::string random_triples_text(std::size_t nodes, std::size_t edges, std::size_t first = 0) {
  std::mt19937_64 engine(1);
  fmt::memory_buffer text;
  while (edges > 0) {
    const std::size_t a = first + engine() % nodes;
    const std::size_t b = first + engine() % nodes;
    const std::size_t c = first + engine() % nodes;
    if (a == b || b == c || a == c) continue;
    fmt::format_to(std::back_inserter(text), "{} {} {}\n", a, b, c);
    --edges;
  }
  return fmt::to_string(text);
}

}  // namespace continuo::bench
