#pragma once

#include <vector>

#include "problems/equations/graph.hpp"

namespace continuo::expression {

struct Partial {
  NodeId variable = 0;
  NodeId derivative = 0;
};

/// Adds an expression's partial derivatives to the graph, leaving out those that are identically zero.
///
/// Reverse accumulation: each node passes (d root / d node) * (d node / d argument) on to its arguments. In
/// that product zero times infinity is zero, which gives x * sqrt(x) and 0^p their derivatives at 0. At a
/// corner of abs, min or max the result is the mean of the two sides.
std::vector<Partial> gradient(Graph& graph, NodeId root);

}  // namespace continuo::expression
