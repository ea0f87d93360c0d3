#pragma once

#include <omp.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "problems/tensor/load_tensor.hpp"

// Tensors written out entry by entry, and sums over them in extended precision, that share no code with the
// library.

namespace continuo::testing {

using Real = long double;
using Position = std::vector<Index>;

struct Entries {
  std::size_t order = 2;
  std::size_t dimension = 1;
  std::map<Position, double> values{};

  std::vector<Real> contract(const std::vector<Real>& x) const {
    std::vector<Real> y(dimension);
    for (const auto& [position, value] : values) {
      Real term = value;
      for (std::size_t k = 1; k < order; ++k) term *= x[position[k]];
      y[position[0]] += term;
    }
    return y;
  }

  CoordinateList coordinates() const {
    CoordinateList list{.shape = std::vector(order, dimension)};
    for (const auto& [position, value] : values) {
      list.indices.insert(list.indices.end(), position.begin(), position.end());
      list.values.push_back(value);
    }
    return list;
  }

  DenseArray array(Layout layout) const {
    struct Owner : Storage {
      std::vector<double> values;
    };
    const auto owner = std::make_shared<Owner>();
    owner->values.resize(integer_power(dimension, order));
    for (const auto& [position, value] : values) {
      std::size_t offset = 0;
      for (std::size_t k = 0; k < order; ++k) {
        offset = offset * dimension + position[layout == Layout::row_major ? k : order - 1 - k];
      }
      owner->values[offset] = value;
    }
    return {std::vector(order, dimension), layout, owner->values, owner};
  }
};

/// Calls visit(position) for every tuple of indices below n.
template <class Visit>
void for_each_position(std::size_t order, std::size_t n, Visit visit) {
  for (Position position(order);;) {
    visit(position);
    std::size_t k = 0;
    while (k < order && ++position[k] == n) position[k++] = 0;
    if (k == order) return;
  }
}

inline EdgeList edge_list(const std::vector<Position>& edges, std::vector<double> weights = {}) {
  EdgeList list{.weights = std::move(weights)};
  for (const Position& edge : edges) {
    list.nodes.insert(list.nodes.end(), edge.begin(), edge.end());
    list.offsets.push_back(list.nodes.size());
  }
  for (Index i = 0, last = std::ranges::max(list.nodes); i <= last; ++i)
    list.labels.push_back(std::to_string(i));
  return list;
}

/// The adjacency tensor by its definition: an edge of l nodes spreads l times its weight over the tuples that
/// use exactly its nodes.
inline Entries adjacency_entries(const EdgeList& edges, std::size_t order) {
  Entries entries{order, edges.labels.size()};
  for (std::size_t e = 0; e < edges.edge_count(); ++e) {
    const auto edge = edges.edge(e);
    std::vector<Position> tuples;
    for_each_position(order, edge.size(), [&](Position tuple) {
      if (std::set(tuple.begin(), tuple.end()).size() < edge.size()) return;
      for (Index& i : tuple) i = edge[i];
      tuples.push_back(tuple);
    });
    const double total = static_cast<double>(edge.size()) * (edges.weights.empty() ? 1 : edges.weights[e]);
    for (const Position& tuple : tuples) entries.values[tuple] += total / static_cast<double>(tuples.size());
  }
  return entries;
}

struct Random {
  std::mt19937_64 engine;

  explicit Random(std::uint64_t seed) : engine(seed) {}
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine() >> 11U) * 0x1p-53;
  }
  Index below(std::size_t end) { return static_cast<Index>(engine() % end); }
  template <class T>
  T among(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }
  Position edge(std::size_t size, std::size_t nodes) {
    Position chosen;
    while (chosen.size() < size) {
      if (const Index i = below(nodes); std::ranges::count(chosen, i) == 0) chosen.push_back(i);
    }
    return chosen;
  }
};

/// What `compute` returns on the given number of threads.
template <class Compute>
auto on_threads(int threads, Compute compute) {
  const int before = omp_get_max_threads();
  omp_set_num_threads(threads);
  auto result = compute();
  omp_set_num_threads(before);
  return result;
}

}  // namespace continuo::testing
