#include "problems/tensor/edge_sums.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "problems/tensor/edge_polynomial.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {

EdgeSums::EdgeSums(const EdgeList& edges, std::size_t nodes, std::size_t order)
    : edges_(edges), order_(order), factors_(order + 1) {
  incidences_ = group_into_lists(nodes, [&](auto add) {
    for (std::size_t k = 0; k < edges.nodes.size(); ++k) add(edges.nodes[k], k);
  });

  EdgePolynomial<Wide> polynomial(order);
  const std::vector one{Wide(1)};
  std::size_t longest_series = 1;
  for (std::size_t e = 0; e < edges.edge_count(); ++e) {
    const std::size_t size = edges.edge(e).size();
    if (factors_[size].is_zero())
      factors_[size] = Wide(1) / polynomial.terms(std::vector<Index>(size), one)[0];
    const std::size_t series = order - size + 1;
    longest_series = std::max(longest_series, series);
    profile_.work += static_cast<double>(size * (8 + 2 * series) + (size - 2) * series * series / 2);
  }

  std::size_t degree = 0;
  for (std::size_t i = 0; i < nodes; ++i) degree = std::max(degree, incidences_[i].size());
  // In a uniform hypergraph a term is a plain product, and its factor is exactly 1.
  const std::size_t of_term = longest_series == 1 ? order : 2 * EdgePolynomial<Wide>::roundings(order);
  profile_.roundings = of_term + 3 + pairwise_roundings(degree);
  for (std::size_t k = 2; k <= longest_series; ++k)
    profile_.scaling_bits += std::log2(static_cast<double>(k));
}

const IndexLists* EdgeSums::pattern() const {
  std::call_once(has_pattern_, [this] {
    const std::size_t nodes = incidences_.size();
    edges_of_node_ = group_into_lists(nodes, [&](auto add) {
      for (std::size_t e = 0; e < edges_.edge_count(); ++e) {
        for (const Index i : edges_.edge(e)) add(i, e);
      }
    });
    std::vector<Index> listed_in(nodes, ListPosition::nowhere);
    std::vector<Index> columns;
    for (Index i = 0; i < nodes; ++i) {
      columns.assign(1, i);
      listed_in[i] = i;
      for (const Index e : edges_of_node_[i]) {
        for (const Index j : edges_.edge(e)) {
          if (std::exchange(listed_in[j], i) != i) columns.push_back(j);
        }
      }
      std::ranges::sort(columns);
      pattern_.push_back(columns);
    }
  });
  return &pattern_;
}

template <class Number>
Number EdgeSums::weighted(Number term, std::size_t edge) const {
  term *= static_cast<Number>(factors_[edges_.edge(edge).size()]);
  return edges_.weights.empty() ? term : term * Number(edges_.weights[edge]);
}

template <class Number>
void EdgeSums::apply(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative) const {
  const auto terms = std::make_unique_for_overwrite<Number[]>(edges_.nodes.size());  // NOLINT(*-c-arrays)
  parallel_ranges(edges_.edge_count(), profile_.work, [&](std::size_t first, std::size_t last) {
    EdgePolynomial<Number> polynomial(order_);
    for (std::size_t e = first; e < last; ++e) {
      Number* out = &terms[edges_.offsets[e]];
      for (const Number term : polynomial.terms(edges_.edge(e), x)) *out++ = weighted(term, e);
    }
  });
  parallel_ranges(y.size(), static_cast<double>(edges_.nodes.size()),
                  [&](std::size_t first, std::size_t last) {
                    for (std::size_t i = first; i < last; ++i) {
                      y[i] = pairwise_sum<Number>(incidences_.starts[i], incidences_.starts[i + 1],
                                                  [&](std::size_t k) { return terms[incidences_.items[k]]; });
                    }
                  });
  if (!derivative.empty()) differentiate(x, derivative);
}

template <class Number>
void EdgeSums::differentiate(std::span<const Number> x, std::span<Number> derivative) const {
  const IndexLists& columns = *pattern();
  parallel_ranges(x.size(), 4 * profile_.work, [&](std::size_t first, std::size_t last) {
    EdgePolynomial<Number> polynomial(order_);
    for (std::size_t i = first; i < last; ++i) {
      const auto listed = columns[i];
      Number* row = &derivative[columns.starts[i]];
      std::fill_n(row, listed.size(), Number{});
      for (const Index e : edges_of_node_[i]) {
        const auto edge = edges_.edge(e);
        const auto slopes =
            polynomial.slopes(edge, x, static_cast<std::size_t>(std::ranges::find(edge, i) - edge.begin()));
        for (std::size_t k = 0; k < edge.size(); ++k) {
          row[std::ranges::lower_bound(listed, edge[k]) - listed.begin()] += weighted(slopes[k], e);
        }
      }
    }
  });
}

template void EdgeSums::apply(std::span<const double>, std::span<double>, std::span<double>) const;
template void EdgeSums::apply(std::span<const Wide>, std::span<Wide>, std::span<Wide>) const;

}  // namespace continuo
