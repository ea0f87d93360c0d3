#include "problems/equations/graph.hpp"

#include <algorithm>
#include <bit>
#include <boost/container_hash/hash.hpp>
#include <queue>
#include <tuple>

namespace continuo::expression {
namespace {

auto identity(const Node& node) {
  return std::tuple{node.operation, node.a, node.b, std::bit_cast<std::uint64_t>(node.value)};
}

}  // namespace

bool Node::operator==(const Node& other) const { return identity(*this) == identity(other); }

std::size_t Graph::Hash::operator()(const Node& node) const { return boost::hash_value(identity(node)); }

NodeId Graph::apply(Operation operation, NodeId a, NodeId b) {
  const auto left = value(a);
  const auto right = value(b);
  if (left && right) return constant(evaluate(operation, *left, *right));
  if (const auto simpler = simplify(operation, a, b)) return *simpler;
  const bool commutes =
      operation == Operation::add || operation == Operation::multiply || operation == Operation::chain;
  if (commutes && b < a) std::swap(a, b);
  return intern({operation, a, b});
}

std::optional<NodeId> Graph::simplify(Operation operation, NodeId a, NodeId b) {
  const auto left = value(a);
  const auto right = value(b);
  switch (operation) {
    case Operation::chain:
      if (left == 0.0 || right == 0.0) return constant(0);
      [[fallthrough]];
    case Operation::multiply:
      if (left == 1.0) return b;
      [[fallthrough]];
    case Operation::divide:
      if (right == 1.0) return a;
      break;
    case Operation::power:
      if (right == 1.0) return a;
      if (right == 2.0) return apply(Operation::multiply, a, a);
      break;
    default: break;
  }
  return std::nullopt;
}

std::optional<double> Graph::value(NodeId id) const {
  if (nodes_[id].operation != Operation::constant) return std::nullopt;
  return nodes_[id].value;
}

std::vector<NodeId> Graph::reachable(std::span<const NodeId> roots) const {
  // Taking the latest node first brings repeats together, and costs nothing for the rest of the graph.
  std::priority_queue<NodeId> pending(roots.begin(), roots.end());
  std::vector<NodeId> found;
  while (!pending.empty()) {
    const NodeId id = pending.top();
    pending.pop();
    if (!found.empty() && found.back() == id) continue;
    found.push_back(id);
    const Node& node = nodes_[id];
    if (arity(node.operation) > 0) pending.push(node.a);
    if (arity(node.operation) > 1) pending.push(node.b);
  }
  std::reverse(found.begin(), found.end());
  return found;
}

NodeId Graph::intern(const Node& node) {
  const auto [entry, added] = ids_.try_emplace(node, static_cast<NodeId>(nodes_.size()));
  if (added) nodes_.push_back(node);
  return entry->second;
}

}  // namespace continuo::expression
