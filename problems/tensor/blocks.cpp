#include "problems/tensor/blocks.hpp"

#include <btf.h>

#include <numeric>

namespace continuo {
namespace {

/// A connected hypergraph's dependencies are the cycle that leads from each index to the one before.
bool is_one_cycle(const IndexLists& graph) {
  const std::size_t n = graph.size();
  for (std::size_t i = 0; i < n; ++i) {
    if (graph[i].size() != 1 || graph[i][0] != (i == 0 ? n : i) - 1) return false;
  }
  return n > 0;
}

}  // namespace

IndexLists strong_components(const IndexLists& graph) {
  using Long = SuiteSparse_long;
  const std::size_t n = graph.size();
  if (is_one_cycle(graph)) {
    IndexLists whole{{0, n}, std::vector<Index>(n)};
    std::iota(whole.items.begin(), whole.items.end(), 0);
    return whole;
  }
  std::vector<Long> starts(graph.starts.begin(), graph.starts.end());
  std::vector<Long> arcs(graph.items.begin(), graph.items.end());
  std::vector<Long> order(n);
  std::vector<Long> bounds(n + 1);
  std::vector<Long> workspace(4 * n);
  // Read as columns, the lists become a block upper triangular matrix.
  const Long count = btf_l_strongcomp(static_cast<Long>(n), starts.data(), arcs.data(), nullptr, order.data(),
                                      bounds.data(), workspace.data());
  IndexLists components{{bounds.begin(), bounds.begin() + count + 1}, {order.begin(), order.end()}};
  for (std::size_t k = 0; k < components.size(); ++k) {
    const std::span nodes{components.items.data() + components.starts[k], components[k].size()};
    if (!std::ranges::is_sorted(nodes)) std::ranges::sort(nodes);
  }
  return components;
}

namespace {

/// One round of splitting.
IndexLists parts_of(const Tensor& tensor) {
  const std::vector<Index> peeled = tensor.peel();
  if (peeled.empty()) return strong_components(tensor.dependencies());
  IndexLists parts;
  std::vector<bool> is_peeled(tensor.dimension());
  for (const Index& i : peeled) {
    parts.push_back({&i, 1});
    is_peeled[i] = true;
  }
  for (Index i = 0; i < tensor.dimension(); ++i) {
    if (!is_peeled[i]) parts.items.push_back(i);
  }
  if (parts.items.size() > peeled.size()) parts.starts.push_back(parts.items.size());
  return parts;
}

}  // namespace

Blocks weakly_irreducible_blocks(const Tensor& tensor) {
  struct Part {
    std::vector<Index> indices;
    Tensor::Pointer tensor;
  };
  std::vector<Part> pending{{std::vector<Index>(tensor.dimension()), tensor.shared_from_this()}};
  std::iota(pending[0].indices.begin(), pending[0].indices.end(), 0);

  Blocks blocks;
  while (!pending.empty()) {
    Part part = std::move(pending.back());
    pending.pop_back();
    if (part.indices.size() == 1) part.tensor = nullptr;
    const IndexLists components = part.tensor ? parts_of(*part.tensor) : IndexLists{};
    if (components.size() <= 1) {
      blocks.indices.push_back(part.indices);
      blocks.tensors.push_back(std::move(part.tensor));
      continue;
    }
    IndexLists large;
    for (std::size_t k = 0; k < components.size(); ++k) {
      if (components[k].size() > 1) large.push_back(components[k]);
    }
    std::vector<Tensor::Pointer> subtensors = part.tensor->split(large);
    for (std::size_t k = components.size(), unused = large.size(); k-- > 0;) {
      Part& inner = pending.emplace_back();
      for (const Index i : components[k]) inner.indices.push_back(part.indices[i]);
      if (inner.indices.size() > 1) inner.tensor = std::move(subtensors[--unused]);
    }
  }
  return blocks;
}

}  // namespace continuo
