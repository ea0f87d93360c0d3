#pragma once

#include <span>
#include <vector>

#include "problems/equations/graph.hpp"

namespace continuo::expression {

/// Some nodes of a graph, compiled to a straight list of the instructions that they need.
class Tape {
 public:
  Tape() = default;
  /// The graph's variables are the unknowns, and after them the parameter.
  Tape(const Graph& graph, std::span<const NodeId> outputs);

  void run(std::span<const double> unknowns, double parameter);
  /// An output of the latest run.
  double operator[](std::size_t output) const { return slots_[outputs_[output]]; }
  std::size_t instructions() const { return instructions_.size(); }

 private:
  using Slot = std::uint32_t;
  struct Input {
    NodeId variable;
    Slot slot;
  };
  struct Instruction {
    Operation operation;
    Slot a, b, result;
  };

  std::vector<Input> inputs_;
  std::vector<Instruction> instructions_;
  std::vector<Slot> outputs_;
  std::vector<double> slots_;
};

}  // namespace continuo::expression
