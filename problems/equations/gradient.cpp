#include "problems/equations/gradient.hpp"

#include <map>
#include <numbers>

namespace continuo::expression {
namespace {

/// A node with arithmetic, so that the rules below read as formulas.
struct Symbolic {
  Graph* graph;
  NodeId id;

  Symbolic number(double value) const { return {graph, graph->constant(value)}; }
  Symbolic with(Operation operation, Symbolic b) const { return {graph, graph->apply(operation, id, b.id)}; }
  Symbolic operator+(Symbolic b) const { return with(Operation::add, b); }
  Symbolic operator-(Symbolic b) const { return with(Operation::subtract, b); }
  Symbolic operator*(Symbolic b) const { return with(Operation::chain, b); }
  Symbolic operator/(Symbolic b) const { return with(Operation::divide, b); }
  Symbolic operator-() const { return with(Operation::negate, *this); }
};

Symbolic of(Operation function, Symbolic a) { return a.with(function, a); }

/// df/da for f = operation(a, b).
Symbolic first_partial(Operation operation, Symbolic f, Symbolic a, Symbolic b) {
  using enum Operation;
  const Symbolic one = f.number(1);
  switch (operation) {
    case add:
    case subtract: return one;
    case multiply:
    case chain: return b;
    case divide: return one / b;
    case power: return b * a.with(power, b - one);
    case atan2: return b / a.with(hypot, b) / a.with(hypot, b);
    case hypot: return a * (one / f);
    case min: return of(heaviside, b - a);
    case max: return of(heaviside, a - b);
    case negate: return -one;
    case abs: return of(sign, a);
    case sqrt: return f.number(0.5) / f;
    case cbrt: return one / (f.number(3) * f * f);
    case exp: return f;
    case expm1: return of(exp, a);
    case log: return one / a;
    case log1p: return one / (one + a);
    case log2: return f.number(std::numbers::log2e) / a;
    case log10: return f.number(std::numbers::log10e) / a;
    case sin: return of(cos, a);
    case cos: return -of(sin, a);
    case tan: return one + f * f;
    case asin: return one / of(sqrt, (one - a) * (one + a));
    case acos: return -one / of(sqrt, (one - a) * (one + a));
    case atan: return one / (one + a * a);
    case sinh: return of(cosh, a);
    case cosh: return of(sinh, a);
    case tanh: return of(sech, a) * of(sech, a);
    case sech: return -f * of(tanh, a);
    case asinh: return one / a.with(hypot, one);
    case acosh: return one / (of(sqrt, a - one) * of(sqrt, a + one));
    case atanh: return one / ((one - a) * (one + a));
    case erf: return f.number(2 * std::numbers::inv_sqrtpi) * of(exp, -(a * a));
    case erfc: return f.number(-2 * std::numbers::inv_sqrtpi) * of(exp, -(a * a));
    case sign:
    case heaviside:
    case constant:
    case variable: break;
  }
  return f.number(0);
}

/// df/db for f = operation(a, b).
Symbolic second_partial(Operation operation, Symbolic f, Symbolic a, Symbolic b) {
  switch (operation) {
    case Operation::subtract: return f.number(-1);
    case Operation::divide: return -f / b;
    case Operation::power: return f * of(Operation::log, a);
    case Operation::atan2: return -first_partial(operation, f, b, a);
    default: return first_partial(operation, f, b, a);  // The others are symmetric.
  }
}

}  // namespace

std::vector<Partial> gradient(Graph& graph, NodeId root) {
  std::vector<Partial> partials;
  // d root / d node. The latest node has heard from all that use it.
  std::map<NodeId, Symbolic> adjoints{{root, {&graph, graph.constant(1)}}};
  const auto pass = [&](NodeId argument, Symbolic share) {
    if (graph.value(share.id) == 0.0) return;
    const auto [entry, added] = adjoints.try_emplace(argument, share);
    if (!added) entry->second = entry->second + share;
  };
  while (!adjoints.empty()) {
    const auto latest = adjoints.extract(std::prev(adjoints.end()));
    const Symbolic adjoint = latest.mapped();
    const Node node = graph[latest.key()];
    if (graph.value(adjoint.id) == 0.0) continue;
    if (node.operation == Operation::variable) partials.push_back({node.a, adjoint.id});

    const Symbolic f{&graph, latest.key()};
    const Symbolic a{&graph, node.a};
    const Symbolic b{&graph, node.b};
    const int arguments = arity(node.operation);
    if (arguments > 0 && !graph.value(a.id)) pass(a.id, adjoint * first_partial(node.operation, f, a, b));
    if (arguments > 1 && !graph.value(b.id)) pass(b.id, adjoint * second_partial(node.operation, f, a, b));
  }
  return partials;
}

}  // namespace continuo::expression
