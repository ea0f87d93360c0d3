#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// Lists of indices, stored end to end: the columns of each row, the arcs of each node, the nodes of each
/// block.
struct IndexLists {
  std::vector<std::size_t> starts{0};
  std::vector<Index> items{};

  std::size_t size() const { return starts.size() - 1; }
  std::span<const Index> operator[](std::size_t k) const {
    return std::span{items}.subspan(starts[k], starts[k + 1] - starts[k]);
  }
  void push_back(std::span<const Index> list) {
    items.insert(items.end(), list.begin(), list.end());
    starts.push_back(items.size());
  }
};

/// Sorts items into `count` lists, keeping their order. `produce(add)` calls add(list, item) for each item,
/// and is called twice.
template <class Produce>
IndexLists group_into_lists(std::size_t count, Produce produce) {
  IndexLists lists{std::vector<std::size_t>(count + 2)};
  produce([&](std::size_t list, std::size_t) { ++lists.starts[list + 2]; });
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  lists.items.resize(lists.starts.back());
  produce([&](std::size_t list, std::size_t item) {
    lists.items[lists.starts[list + 1]++] = static_cast<Index>(item);
  });
  lists.starts.pop_back();
  return lists;
}

/// The graph with every arc turned round.
inline IndexLists reversed(const IndexLists& graph) {
  return group_into_lists(graph.size(), [&](auto add) {
    for (std::size_t i = 0; i < graph.size(); ++i) {
      for (const Index j : graph[i]) add(j, i);
    }
  });
}

/// Where an index stands among disjoint lists.
struct ListPosition {
  static constexpr Index nowhere = ~Index{0};
  Index list = nowhere;
  Index position = 0;
};

inline std::vector<ListPosition> positions_in(const IndexLists& lists, std::size_t indices) {
  std::vector<ListPosition> positions(indices);
  for (Index list = 0; list < lists.size(); ++list) {
    Index position = 0;
    for (const Index i : lists[list]) positions[i] = {list, position++};
  }
  return positions;
}

}  // namespace continuo
