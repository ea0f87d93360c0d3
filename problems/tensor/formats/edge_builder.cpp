#include "problems/tensor/formats/edge_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>
#include "problems/tensor/formats/quick.hpp"

namespace continuo::formats {

Index NameTable::append(std::string_view name) {
  if (names_.size() == max_dimension) {
    throw InputError(fmt::format("the hypergraph is too large: the limit is {} nodes", max_dimension));
  }
  names_.emplace_back(name);
  return static_cast<Index>(names_.size());
}

Index NameTable::first_seen(Index id) {
  const fmt::format_int digits{id};
  const std::string_view name{digits.data(), digits.size()};
  if (id >= direct_limit_) return hashed(name);
  if (id >= direct_.size()) direct_.resize(std::min<std::size_t>(id + id / 2 + 16, direct_limit_));
  direct_[id] = append(name);
  return direct_[id] - 1;
}

Index NameTable::hashed(std::string_view name) {
  if (2 * hashed_count_ >= slots_.size()) grow();
  const std::uint64_t key = key_of(name);
  Slot& slot = slots_[slot_for(name, key)];
  if (slot.successor == 0) {
    slot = {key, append(name)};
    ++hashed_count_;
  }
  return slot.successor - 1;
}

void NameTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, {});
  reserve_large(slots_, 2 * old.size());
  slots_.resize(2 * old.size());
  for (const Slot& slot : old) {
    if (slot.successor == 0) continue;
    std::size_t at = home_of(slot.key);
    while (slots_[at & (slots_.size() - 1)].successor != 0) ++at;
    slots_[at & (slots_.size() - 1)] = slot;
  }
}

void EdgeBuilder::reserve(std::size_t edges, std::size_t nodes) {
  reserve_large(edges_.offsets, edges + 1);
  reserve_large(edges_.nodes, nodes);
}

std::size_t EdgeBuilder::drop_repeated_nodes() {
  auto& nodes = edges_.nodes;
  const std::size_t start = edges_.offsets.back();
  // Comparing all pairs of a short edge costs less than marking its nodes in a large array.
  if (nodes.size() - start <= 8) {
    bool repeats = false;
    for (std::size_t k = start + 1; k < nodes.size(); ++k) {
      for (std::size_t j = start; j < k; ++j) repeats |= nodes[j] == nodes[k];
    }
    if (!repeats) return 0;
  }
  in_edge_.resize(nodes_.size());
  std::size_t kept = start;
  for (std::size_t k = start; k < nodes.size(); ++k) {
    if (in_edge_[nodes[k]]) continue;
    in_edge_[nodes[k]] = true;
    nodes[kept++] = nodes[k];
  }
  for (std::size_t k = start; k < kept; ++k) in_edge_[nodes[k]] = false;
  const std::size_t dropped = nodes.size() - kept;
  nodes.resize(kept);
  return dropped;
}

void EdgeBuilder::end_edge(std::size_t line, std::optional<double> weight) {
  if (edges_.nodes.size() == edges_.offsets.back()) return;
  if (drop_repeated_nodes() > 0 && edges_with_repeats_++ == 0) first_line_with_repeats_ = line;
  if (weight) {
    if (edges_.weights.empty()) reserve_large(edges_.weights, edges_.offsets.capacity());
    edges_.weights.resize(edge_count(), 1);
    edges_.weights.push_back(*weight);
  }
  edges_.offsets.push_back(edges_.nodes.size());
}

void EdgeBuilder::add_edges(std::span<const Index> nodes, std::span<const std::uint8_t> sizes) {
  std::size_t end = edges_.nodes.size();
  edges_.nodes.insert(edges_.nodes.end(), nodes.begin(), nodes.end());
  for (const std::uint8_t size : sizes) edges_.offsets.push_back(end += size);
}

TensorInput EdgeBuilder::finish(std::string description) && {
  TensorInput input{.description = std::move(description)};
  if (edges_with_repeats_ > 0) {
    input.warnings.push_back(fmt::format("{}: a node is repeated within an edge, and counts once ({} in all)",
                                         to_string(Place{source_, first_line_with_repeats_}),
                                         counted(edges_with_repeats_, "such edge")));
  }
  if (!edges_.weights.empty()) edges_.weights.resize(edge_count(), 1);
  edges_.labels = std::move(nodes_.names());
  input.data = std::move(edges_);
  return input;
}

}  // namespace continuo::formats
