#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

#include "problems/equations/formula.hpp"
#include "problems/equations/graph.hpp"

namespace continuo::expression {

using Definitions = std::map<std::string, Formula, std::less<>>;

/// Turns formulas into nodes of a graph. A symbol stands for what it was bound to, else for its definition,
/// and definitions may come in any order. An unknown symbol or a circle of definitions throws InputError.
class Scope {
 public:
  Scope(Graph& graph, const Definitions& definitions);

  void bind(const std::string& name, NodeId node) { nodes_[name] = node; }
  NodeId compile(const Formula& formula);
  /// The node of a name that is bound or defined.
  NodeId resolve(const std::string& name);

 private:
  const Definitions::value_type& definition(const Formula& user, const Term& symbol) const;
  NodeId assemble(const Formula& formula);

  Graph& graph_;
  const Definitions& definitions_;
  std::unordered_map<std::string, NodeId> nodes_;
};

}  // namespace continuo::expression
