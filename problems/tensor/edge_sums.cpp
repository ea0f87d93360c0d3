#include "problems/tensor/edge_sums.hpp"

#include <algorithm>
#include <utility>

#include "problems/tensor/edge_polynomial.hpp"
#include "problems/tensor/instruction_sets.hpp"
#include "problems/tensor/lanes.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

template <class Batch>
[[gnu::flatten]] void evaluate_edges(EdgePolynomial<Batch>& polynomial, bool slopes) {
  polynomial.evaluate(slopes);
}
#ifdef __x86_64__
[[gnu::target("avx2,fma"), gnu::flatten]] void evaluate_edges(EdgePolynomial<Lanes<4>>& polynomial,
                                                              bool slopes) {
  polynomial.evaluate(slopes);
}
[[gnu::target("avx512f"), gnu::flatten]] void evaluate_edges(EdgePolynomial<Lanes<8>>& polynomial,
                                                             bool slopes) {
  polynomial.evaluate(slopes);
}
#endif

/// Wide numbers go one at a time.
template <class Batch>
constexpr std::size_t lanes_in = Batch::count;
template <>
constexpr std::size_t lanes_in<Wide> = 1;

template <std::size_t Width>
void set_lane(Lanes<Width>& lanes, std::size_t k, double value) {
  lanes.set(k, value);
}
void set_lane(Wide& only, std::size_t /*k*/, Wide value) { only = value; }
template <std::size_t Width>
double lane_of(const Lanes<Width>& lanes, std::size_t k) {
  return lanes.get(k);
}
Wide lane_of(Wide only, std::size_t /*k*/) { return only; }

}  // namespace

EdgeSums::EdgeSums(const EdgeList& edges, std::size_t nodes, std::size_t order)
    : edges_(edges), order_(order), factors_(order + 1) {
  incidences_ = group_into_lists(nodes, [&](auto add) {
    for (std::size_t k = 0; k < edges.nodes.size(); ++k) add(edges.nodes[k], k);
  });
  const IndexLists of_size = group_into_lists(order + 1, [&](auto add) {
    for (std::size_t e = 0; e < edges.edge_count(); ++e) add(edges.edge(e).size(), e);
  });
  by_size_.reserve(edges.edge_count());
  for (const Index e : of_size.items) by_size_.push_back({e, 0});

  std::size_t longest_series = 1;
  for (std::size_t size = 2; size <= order; ++size) {
    if (of_size[size].empty()) continue;
    EdgePolynomial<Wide> polynomial(order, size);
    std::ranges::fill(polynomial.entries(), Wide(1));
    polynomial.evaluate(false);
    factors_[size] = Wide(1) / polynomial.entries()[0];
    const std::size_t series = order - size + 1;
    longest_series = std::max(longest_series, series);
    profile_.work += 0.2 * static_cast<double>(of_size[size].size() *
                                               (size * (30 + 2 * series) + (size - 2) * series * series));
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

/// Calls use(corner, position, value) with each weighted term, or each slope of the corner's own term. The
/// corners come by rising size of edge.
template <class Number, class Use>
void EdgeSums::evaluate(std::span<const Corner> corners, std::span<const Number> x, bool slopes,
                        Use use) const {
  if constexpr (std::is_same_v<Number, Wide>) {
    evaluate_in<Wide>(corners, x, slopes, use);
  } else {
#ifdef __x86_64__
    if (has_avx512()) return evaluate_in<Lanes<8>>(corners, x, slopes, use);
    if (has_avx2()) return evaluate_in<Lanes<4>>(corners, x, slopes, use);
#endif
    evaluate_in<Lanes<2>>(corners, x, slopes, use);
  }
}

template <class Batch, class Number, class Use>
void EdgeSums::evaluate_in(std::span<const Corner> corners, std::span<const Number> x, bool slopes,
                           Use use) const {
  constexpr std::size_t width = lanes_in<Batch>;
  // The corner's node changes places with the first.
  const auto position_of = [](Corner corner, std::size_t j) {
    return j == 0 ? corner.position : j == corner.position ? 0 : j;
  };
  while (!corners.empty()) {
    const std::size_t size = edges_.edge(corners[0].edge).size();
    const std::span alike{corners.begin(), std::ranges::partition_point(corners, [&](Corner c) {
                            return edges_.edge(c.edge).size() == size;
                          })};
    const auto factor = static_cast<Number>(factors_[size]);
    EdgePolynomial<Batch> polynomial(order_, size);
    const std::span<Batch> entries = polynomial.entries();
    for (std::size_t first = 0; first < alike.size(); first += width) {
      for (std::size_t k = 0; k < width; ++k) {
        const Corner corner = alike[std::min(first + k, alike.size() - 1)];
        const Index* nodes = edges_.edge(corner.edge).data();
        for (std::size_t j = 0; j < size; ++j) set_lane(entries[j], k, x[nodes[position_of(corner, j)]]);
      }
      evaluate_edges(polynomial, slopes);
      for (std::size_t k = 0; k < std::min(width, alike.size() - first); ++k) {
        const Corner corner = alike[first + k];
        const Number weight(edges_.weights.empty() ? 1 : edges_.weights[corner.edge]);
        for (std::size_t j = 0; j < size; ++j)
          use(corner, position_of(corner, j), lane_of(entries[j], k) * factor * weight);
      }
    }
    corners = corners.subspan(alike.size());
  }
}

template <class Number>
void EdgeSums::apply(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative) const {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would first fill it with zeros.
  const auto terms = std::make_unique_for_overwrite<Number[]>(edges_.nodes.size());
  parallel_ranges(by_size_.size(), profile_.work, [&](std::size_t first, std::size_t last) {
    evaluate(std::span{by_size_}.subspan(first, last - first), x, false,
             [&](Corner corner, std::size_t position, Number term) {
               terms[edges_.offsets[corner.edge] + position] = term;
             });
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

// A row receives its edges by size and then in their own order, however the rows are shared out.
template <class Number>
void EdgeSums::differentiate(std::span<const Number> x, std::span<Number> derivative) const {
  const IndexLists& columns = *pattern();
  parallel_ranges(x.size(), 4 * profile_.work, [&](std::size_t first, std::size_t last) {
    std::fill(derivative.data() + columns.starts[first], derivative.data() + columns.starts[last], Number{});
    const IndexLists of_size = group_into_lists(order_ + 1, [&](auto add) {
      for (std::size_t k = incidences_.starts[first]; k < incidences_.starts[last]; ++k) {
        add(edges_.edge(edges_of_node_.items[k]).size(), k);
      }
    });
    std::vector<Corner> corners;
    corners.reserve(of_size.items.size());
    for (const Index k : of_size.items) {
      const Index edge = edges_of_node_.items[k];
      corners.push_back({edge, static_cast<Index>(incidences_.items[k] - edges_.offsets[edge])});
    }
    evaluate(corners, x, true, [&](Corner corner, std::size_t position, Number slope) {
      const auto edge = edges_.edge(corner.edge);
      const auto listed = columns[edge[corner.position]];
      derivative[static_cast<std::size_t>(&*std::ranges::lower_bound(listed, edge[position]) -
                                          columns.items.data())] += slope;
    });
  });
}

template void EdgeSums::apply(std::span<const double>, std::span<double>, std::span<double>) const;
template void EdgeSums::apply(std::span<const Wide>, std::span<Wide>, std::span<Wide>) const;

}  // namespace continuo
