#include "problems/tensor/edges_by_node.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

/// A counting sort in two rounds, since writing to all rows at once would miss the cache at every entry. The
/// first deals the entries out to bands of rows, and the second sorts each band. `Order` may be 0, to read it
/// at run time.
template <std::size_t Order>
class NodeSorter {
 public:
  NodeSorter(const EdgeList& edges, std::size_t nodes, SparseTensor::Rows& rows)
      : edges_(edges),
        rows_(rows),
        nodes_(nodes),
        band_bits_(std::clamp(static_cast<int>(std::bit_width(nodes)) - 8, 6, 16)),
        band_starts_((nodes >> band_bits_) + 2),
        rows_in_band_(edges.nodes.size()) {}

  void run() {
    deal_to_bands();
    parallel_ranges(band_starts_.size() - 1, work(), [&](std::size_t first, std::size_t last) {
      for (std::size_t band = first; band < last; ++band) sort_band(band);
    });
  }

 private:
  std::size_t order() const { return Order > 0 ? Order : rows_.order; }
  double work() const { return static_cast<double>(rows_.trailing.size()); }

  // Each part of the edges has its own counts. Any number of parts gives one order.
  void deal_to_bands() {
    const std::size_t count = edges_.edge_count();
    const std::size_t parts = thread_limit();
    std::vector<std::vector<std::size_t>> next(parts);
    const auto for_each_part = [&](const auto& use) {
      parallel_ranges(parts, work(), [&](std::size_t first, std::size_t last) {
        for (std::size_t part = first; part < last; ++part)
          use(count * part / parts, count * (part + 1) / parts, next[part]);
      });
    };
    for_each_part([&](std::size_t first, std::size_t last, std::vector<std::size_t>& counts) {
      counts.resize(band_starts_.size());
      for (const Index i : std::span{edges_.nodes}.subspan(first * order(), (last - first) * order()))
        ++counts[i >> band_bits_];
    });
    for (std::size_t band = 0, total = 0; band < band_starts_.size(); ++band) {
      band_starts_[band] = total;
      for (auto& places : next) total += std::exchange(places[band], total);
    }
    for_each_part([&](std::size_t first, std::size_t last, std::vector<std::size_t>& places) {
      deal(first, last, places.data());
    });
  }

  /// `next` has each band's first free entry.
  void deal(std::size_t first, std::size_t last, std::size_t* next) {
    const std::size_t m = order();
    const int bits = band_bits_;
    Index* trailing = rows_.trailing.data();
    double* values = rows_.values.empty() ? nullptr : rows_.values.data();
    for (std::size_t e = first; e < last; ++e) {
      const Index* edge = &edges_.nodes[e * m];
#pragma GCC unroll 4
      for (std::size_t k = 0; k < m; ++k) {
        const std::size_t entry = next[edge[k] >> bits]++;
        __builtin_prefetch(trailing + entry * (m - 1) + 32, 1);
        rows_in_band_[entry] = static_cast<std::uint16_t>(edge[k] & ((1U << bits) - 1));
#pragma GCC unroll 3
        for (std::size_t j = 0; j + 1 < m; ++j) trailing[entry * (m - 1) + j] = edge[j < k ? j : j + 1];
        if (values != nullptr) values[entry] = edges_.weights[e];
      }
    }
  }

  void sort_band(std::size_t band) {
    const std::size_t factors = order() - 1;
    const std::size_t start = band_starts_[band];
    const std::size_t first_row = band << band_bits_;
    const auto row_of = std::span{rows_in_band_}.subspan(start, band_starts_[band + 1] - start);
    std::vector<std::size_t> next(std::min(nodes_ - first_row, std::size_t{1} << band_bits_));
    for (const std::uint16_t row : row_of) ++next[row];
    for (std::size_t row = 0, total = start; row < next.size(); ++row) {
      total += std::exchange(next[row], total);
      rows_.starts[first_row + row + 1] = total;
    }

    Index* trailing = rows_.trailing.data();
    const std::vector<Index> dealt(trailing + start * factors, trailing + (start + row_of.size()) * factors);
    const auto weights = std::span{rows_.values}.subspan(rows_.values.empty() ? 0 : start);
    const std::vector<double> values(weights.data(),
                                     weights.data() + std::min(weights.size(), row_of.size()));
    for (std::size_t k = 0; k < row_of.size(); ++k) {
      const std::size_t entry = next[row_of[k]]++;
      std::memcpy(trailing + entry * factors, &dealt[k * factors], factors * sizeof(Index));
      if (!values.empty()) rows_.values[entry] = values[k];
    }
  }

  const EdgeList& edges_;
  SparseTensor::Rows& rows_;
  std::size_t nodes_;
  int band_bits_;
  std::vector<std::size_t> band_starts_;
  /// For each dealt entry, its row less the band's first.
  UnfilledVector<std::uint16_t> rows_in_band_;
};

}  // namespace

SparseTensor::Rows edges_by_node(const EdgeList& edges, std::size_t nodes, std::size_t order) {
  SparseTensor::Rows rows{order, std::vector<std::size_t>(nodes + 1)};
  rows.trailing.resize(edges.nodes.size() * (order - 1));
  rows.values.resize(edges.weights.empty() ? 0 : edges.nodes.size());
  rows.diagonal.resize(nodes);
  switch (order) {
    case 2: NodeSorter<2>(edges, nodes, rows).run(); break;
    case 3: NodeSorter<3>(edges, nodes, rows).run(); break;
    default: NodeSorter<0>(edges, nodes, rows).run();
  }
  return rows;
}

}  // namespace continuo
