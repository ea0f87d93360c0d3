#include "problems/equations/scope.hpp"

#include <fmt/format.h>

#include <numbers>
#include <unordered_set>

#include "framework/config/suggest.hpp"

namespace continuo::expression {

Scope::Scope(Graph& graph, const Definitions& definitions) : graph_(graph), definitions_(definitions) {
  if (!definitions.contains("pi")) bind("pi", graph.constant(std::numbers::pi));
}

NodeId Scope::compile(const Formula& formula) {
  // A depth-first search with its own stack, because a chain of definitions may be of any length.
  struct Visit {
    std::string name;
    const Formula* formula;
    std::size_t next_term = 0;
  };
  std::vector<Visit> stack{{"", &formula}};
  std::unordered_set<std::string> begun;
  while (true) {
    Visit& visit = stack.back();
    const Formula& current = *visit.formula;
    if (visit.next_term == current.terms.size()) {
      if (stack.size() == 1) return assemble(current);
      bind(visit.name, assemble(current));
      stack.pop_back();
      continue;
    }
    const Term& term = current.terms[visit.next_term++];
    if (term.operation != Operation::variable || nodes_.contains(std::string{current.name(term)})) continue;
    const auto& [name, defined] = definition(current, term);
    if (!begun.insert(name).second) {
      throw current.error(term.offset,
                          fmt::format("'{}' is defined in terms of itself, which is circular", name));
    }
    stack.push_back({name, &defined});
  }
}

NodeId Scope::resolve(const std::string& name) {
  if (!nodes_.contains(name)) bind(name, compile(definitions_.at(name)));
  return nodes_.at(name);
}

const Definitions::value_type& Scope::definition(const Formula& user, const Term& symbol) const {
  const std::string_view name = user.name(symbol);
  if (const auto found = definitions_.find(name); found != definitions_.end()) return *found;
  if (find_function(name)) {
    throw user.error(symbol.offset, fmt::format("the function '{0}' needs parentheses: {0}(...)", name));
  }
  std::vector<std::string> known;
  for (const auto& entry : definitions_) known.push_back(entry.first);
  known.emplace_back("pi");
  std::string advice = suggestion(name, known);
  if (advice.empty()) advice = "; define it in [start], [constants] or [definitions]";
  if (name == "e") advice = "; Euler's number is exp(1)";
  throw user.error(symbol.offset, fmt::format("unknown symbol '{}'{}", name, advice));
}

NodeId Scope::assemble(const Formula& formula) {
  std::vector<NodeId> operands;
  for (const Term& term : formula.terms) {
    if (term.operation == Operation::constant) {
      operands.push_back(graph_.constant(term.value));
    } else if (term.operation == Operation::variable) {
      operands.push_back(nodes_.at(std::string{formula.name(term)}));
    } else {
      const NodeId last = operands.back();
      if (arity(term.operation) == 2) operands.pop_back();
      operands.back() = graph_.apply(term.operation, operands.back(), last);
    }
  }
  return operands.back();
}

}  // namespace continuo::expression
