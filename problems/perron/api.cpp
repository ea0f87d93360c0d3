#include <fmt/core.h>

#include <algorithm>
#include <continuo/perron.hpp>

#include "problems/perron/solve.hpp"
#include "problems/tensor/load_tensor.hpp"

namespace continuo {
namespace {

PerronPair perron_of(TensorData data, const PerronOptions& options) {
  return perron(*make_tensor(std::move(data), Signs::nonnegative), options);
}

// A reader vouches for what it returns, but a caller's lists may hold anything.
void check_lists(const CoordinateList& entries) {
  const std::size_t order = entries.shape.size();
  if (entries.indices.size() != order * entries.values.size()) {
    throw InputError(fmt::format("{} values of order {} need {} indices, not {}", entries.values.size(),
                                 order, order * entries.values.size(), entries.indices.size()));
  }
  for (std::size_t k = 0; k < entries.indices.size(); ++k) {
    if (entries.indices[k] < entries.shape[k % order]) continue;
    throw InputError(
        fmt::format("entry {} has the index {}, outside the shape", k / order, entries.indices[k]));
  }
}

void check_lists(const EdgeList& edges) {
  const auto& offsets = edges.offsets;
  if (offsets.empty() || offsets.front() != 0 || offsets.back() != edges.nodes.size() ||
      std::ranges::adjacent_find(offsets, std::greater_equal{}) != offsets.end()) {
    throw InputError("the offsets must rise from 0 to the length of the list of nodes");
  }
  if (!edges.weights.empty() && edges.weights.size() != edges.edge_count()) {
    throw InputError(
        fmt::format("there are {} weights for {} edges", edges.weights.size(), edges.edge_count()));
  }
  std::vector<Index> sorted;
  for (std::size_t e = 0; e < edges.edge_count(); ++e) {
    sorted.assign(edges.edge(e).begin(), edges.edge(e).end());
    std::ranges::sort(sorted);
    if (std::ranges::adjacent_find(sorted) != sorted.end())
      throw InputError(fmt::format("edge {} has a node twice", e));
    if (sorted.back() >= 1U << 31U) throw InputError(fmt::format("edge {} has too large a node number", e));
  }
}

}  // namespace

PerronPair perron(std::span<const double> values, std::size_t order, Layout layout,
                  const PerronOptions& options) {
  const auto count = static_cast<double>(values.size());
  const double side = std::round(std::pow(count, 1 / static_cast<double>(order)));
  if (order < 2 || std::round(std::pow(side, static_cast<double>(order))) != count) {
    throw InputError(
        fmt::format("{} values do not fill a tensor of order {} with equal sides", values.size(), order));
  }
  return perron_of(DenseArray{std::vector(order, static_cast<std::size_t>(side)), layout, values}, options);
}

PerronPair perron(const arma::mat& matrix, const PerronOptions& options) {
  return perron_of(
      DenseArray{{matrix.n_rows, matrix.n_cols}, Layout::column_major, {matrix.memptr(), matrix.n_elem}},
      options);
}

PerronPair perron(const arma::cube& cube, const PerronOptions& options) {
  return perron_of(
      DenseArray{
          {cube.n_rows, cube.n_cols, cube.n_slices}, Layout::column_major, {cube.memptr(), cube.n_elem}},
      options);
}

PerronPair perron(const CoordinateList& entries, const PerronOptions& options) {
  check_lists(entries);
  return perron(*make_tensor(entries, Signs::nonnegative), options);
}

PerronPair perron(EdgeList edges, const PerronOptions& options) {
  check_lists(edges);
  return perron_of(std::move(edges), options);
}

}  // namespace continuo
