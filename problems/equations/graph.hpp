#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "problems/equations/operation.hpp"

namespace continuo::expression {

/// A node's place in its Graph. Its arguments come before it.
using NodeId = std::uint32_t;

struct Node {
  Operation operation = Operation::constant;
  /// The arguments, which are the same for an operation that takes one. For a variable, `a` is its index.
  NodeId a = 0;
  NodeId b = 0;
  double value = 0;

  /// Compares values by their bits, so that NaN equals itself.
  bool operator==(const Node& other) const;
};

/// Expressions that share their equal parts. Operations on constants are done at once. Nothing is rearranged,
/// so that each value is rounded as its author wrote it and is undefined in the same places.
class Graph {
 public:
  NodeId constant(double value) { return intern({.value = value}); }
  NodeId variable(NodeId index) { return intern({Operation::variable, index}); }
  NodeId apply(Operation operation, NodeId a) { return apply(operation, a, a); }
  NodeId apply(Operation operation, NodeId a, NodeId b);

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  /// The node's value if it is a constant.
  std::optional<double> value(NodeId id) const;
  /// The roots and all that they depend on, in rising order.
  std::vector<NodeId> reachable(std::span<const NodeId> roots) const;

 private:
  struct Hash {
    std::size_t operator()(const Node& node) const;
  };

  std::optional<NodeId> simplify(Operation operation, NodeId a, NodeId b);
  NodeId intern(const Node& node);

  std::vector<Node> nodes_;
  std::unordered_map<Node, NodeId, Hash> ids_;
};

}  // namespace continuo::expression
