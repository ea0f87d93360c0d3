#include "problems/equations/tape.hpp"

#include <algorithm>

namespace continuo::expression {

Tape::Tape(const Graph& graph, std::span<const NodeId> outputs) {
  const std::vector<NodeId> needed = graph.reachable(outputs);
  const auto slot_of = [&](NodeId id) {
    return static_cast<Slot>(std::lower_bound(needed.begin(), needed.end(), id) - needed.begin());
  };
  for (const NodeId id : needed) {
    const Node& node = graph[id];
    const auto slot = static_cast<Slot>(slots_.size());
    slots_.push_back(node.value);
    if (node.operation == Operation::variable) inputs_.push_back({node.a, slot});
    if (arity(node.operation) > 0) {
      instructions_.push_back({node.operation, slot_of(node.a), slot_of(node.b), slot});
    }
  }
  for (const NodeId id : outputs) outputs_.push_back(slot_of(id));
}

void Tape::run(std::span<const double> unknowns, double parameter) {
  for (const Input& input : inputs_) {
    slots_[input.slot] = input.variable < unknowns.size() ? unknowns[input.variable] : parameter;
  }
  for (const Instruction& next : instructions_) {
    slots_[next.result] = evaluate(next.operation, slots_[next.a], slots_[next.b]);
  }
}

}  // namespace continuo::expression
