#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/config/settings.hpp"
#include "framework/core/point.hpp"
#include "problems/equations/graph.hpp"

namespace continuo::expression {

using Values = std::map<std::string, double>;

struct NamedNode {
  std::string name{};
  NodeId node = 0;
};

/// The system that a configuration describes. The graph's variables are the unknowns and then the parameter.
struct Model {
  Graph graph{};
  std::string parameter{};
  std::vector<std::string> unknowns{};
  Start<double> start{};
  /// One for each unknown. A differential equation stands in the place of its own unknown.
  std::vector<NodeId> equations{};
  /// The places of the equations that are not differential.
  std::vector<arma::uword> algebraic{};
  std::vector<NamedNode> events{};
  /// The constants that do not change with the parameter.
  Values constants{};
  std::vector<std::string> warnings{};
};

/// Reads [start], [constants], [definitions], [equations] and [events]. The symbols in `held` take the values
/// given there, and are constants unless one is the parameter. Throws InputError on any mistake.
Model read_model(const Settings& settings, const Key<std::string>& parameter, const Values& held = {});

}  // namespace continuo::expression
