#include <algorithm>
#include <utility>
#include <vector>

#include "problems/tensor/blocks.hpp"
#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/census.hpp"
#include "problems/tensor/formats/positions.hpp"

namespace continuo::formats {
namespace {

using Arcs = std::vector<std::pair<Index, Index>>;

/// Numbers the ends of the arcs without gaps, and returns how many there are.
std::size_t renumber(Arcs& arcs) {
  std::vector<Index> ends;
  for (const auto& [from, to] : arcs) ends.insert(ends.end(), {from, to});
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  const auto rank = [&](Index end) {
    return static_cast<Index>(std::ranges::lower_bound(ends, end) - ends.begin());
  };
  for (auto& arc : arcs) arc = {rank(arc.first), rank(arc.second)};
  return ends.size();
}

ComponentCensus strong_census(Arcs arcs, std::size_t n) {
  // A few entries may have huge indices.
  const std::size_t used = n > 2 * arcs.size() ? renumber(arcs) : n;
  if (used == 0) return {n, std::min<std::size_t>(n, 1)};
  const IndexLists components = strong_components(group_into_lists(used, [&](auto add) {
    for (const auto& arc : arcs) add(arc.first, arc.second);
  }));
  ComponentCensus census{components.size() + n - used};
  for (std::size_t k = 0; k < components.size(); ++k)
    census.largest = std::max(census.largest, components[k].size());
  return census;
}

}  // namespace

ComponentCensus count_components(const DenseArray& array) {
  const std::size_t n = array.shape[0];
  if (std::ranges::find(array.values, 0.0) == array.values.end()) return {1, n};
  std::vector<bool> linked(n * n);
  Arcs arcs;
  std::vector<Index> position(array.shape.size());
  for (const double value : array.values) {
    for (std::size_t mode = 1; value != 0 && mode < position.size(); ++mode) {
      auto known = linked[position[0] * n + position[mode]];
      if (!known) arcs.emplace_back(position[0], position[mode]);
      known = true;
    }
    next_position(position, array);
  }
  return strong_census(std::move(arcs), n);
}

ComponentCensus count_components(const CoordinateList& entries) {
  Arcs arcs;
  for (std::size_t k = 0; k < entries.values.size(); ++k) {
    if (entries.values[k] == 0) continue;
    const auto position = position_of(entries, k);
    for (const Index index : position.subspan(1)) arcs.emplace_back(position[0], index);
  }
  return strong_census(std::move(arcs), entries.shape[0]);
}

ComponentCensus count_components(const EdgeList& edges) {
  Arcs arcs;
  for (std::size_t k = 0; k < edges.edge_count(); ++k) {
    if (!edges.weights.empty() && edges.weights[k] == 0) continue;
    // A ring through an edge's nodes joins them all.
    Index last = edges.edge(k).back();
    for (const Index node : edges.edge(k)) arcs.emplace_back(std::exchange(last, node), node);
  }
  return strong_census(std::move(arcs), edges.labels.size());
}

}  // namespace continuo::formats
