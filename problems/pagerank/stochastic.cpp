#include "problems/pagerank/stochastic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include "problems/spectra/polynomial_map.hpp"

namespace continuo::pagerank {
namespace {

/// Wide enough for probabilities that were stored in single precision.
constexpr double column_tolerance = 1e-6;

using Column = std::vector<Index>;

class OwnedValues final : public Storage {
 public:
  explicit OwnedValues(std::size_t count) : values(count) {}
  std::vector<double> values;
};

/// The sum of each column: in an array for a dense tensor, and else only of those that have an entry.
class ColumnSums {
 public:
  explicit ColumnSums(const LoadedTensor& input) : input_(input), n_(input.tensor->dimension()) {
    const Tensor& tensor = *input.tensor;
    const double columns = std::pow(static_cast<double>(n_), static_cast<double>(tensor.order() - 1));
    // A pass takes at least a nanosecond for each ten entries, which bounds their number.
    if (!input.hypergraph && columns * static_cast<double>(n_) <= 20 * tensor.profile().work) {
      all_.resize(static_cast<std::size_t>(std::llround(columns)));
    }
    tensor.for_each_entry([&](std::span<const Index> indices, double value) { sum_of(indices) += value; });
  }

  bool dense() const { return !all_.empty(); }
  std::size_t columns() const { return all_.size(); }

  /// For a dense tensor, the place of an entry's column in row-major order.
  std::size_t place(std::span<const Index> indices) const {
    std::size_t place = 0;
    for (const Index index : indices.subspan(1)) place = place * n_ + index;
    return place;
  }

  double& sum_of(std::span<const Index> indices) {
    if (dense()) return all_[place(indices)];
    key_.assign(indices.begin() + 1, indices.end());
    if (input_.hypergraph) std::ranges::sort(key_);
    return some_[key_];
  }

  /// How many columns an entry stands for. A hypergraph gives all orders of the trailing indices as one.
  double copies(std::span<const Index> indices) const {
    if (!input_.hypergraph) return 1;
    Column column(indices.begin() + 1, indices.end());
    std::ranges::sort(column);
    return spectra::arrangements(column);
  }

 private:
  const LoadedTensor& input_;
  std::size_t n_;
  std::vector<double> all_;
  std::unordered_map<Column, double, boost::hash<Column>> some_;
  Column key_;
};

void check_columns(const LoadedTensor& input, ColumnSums& sums) {
  Column first;
  double first_sum = 0;
  input.tensor->for_each_entry([&](std::span<const Index> indices, double /*value*/) {
    const double sum = sums.sum_of(indices) / sums.copies(indices);
    if (std::abs(sum - 1) <= column_tolerance) return;
    if (first.empty() || std::ranges::lexicographical_compare(indices.subspan(1), first)) {
      first.assign(indices.begin() + 1, indices.end());
      first_sum = sum;
    }
  });
  if (first.empty()) return;
  std::string name = ":";
  for (const Index index : first) name += ", " + input.labels[index];
  throw InputError{
      Place{input.source},
      fmt::format(
          "the tensor is not stochastic: column ({}) sums to {:.10g} over the first index, not to 1. Set "
          "problem.normalize = true to divide each column by its sum",
          name, first_sum)};
}

Tensor::Pointer normalized(const LoadedTensor& input, ColumnSums& sums) {
  const Tensor& tensor = *input.tensor;
  const std::vector<std::size_t> shape(tensor.order(), tensor.dimension());
  const auto share = [&](std::span<const Index> indices, double value) {
    const double sum = sums.sum_of(indices);
    if (std::isinf(sum))
      throw InputError{Place{input.source},
                       "a column's sum is too large for a double; scale the tensor down"};
    return value / sum * sums.copies(indices);
  };
  if (sums.dense()) {
    auto owned = std::make_shared<OwnedValues>(sums.columns() * tensor.dimension());
    tensor.for_each_entry([&](std::span<const Index> indices, double value) {
      owned->values[indices[0] * sums.columns() + sums.place(indices)] += share(indices, value);
    });
    return make_tensor(DenseArray{.shape = shape, .values = owned->values, .storage = owned});
  }
  // Repeated edges visit a position twice, which a coordinate list may not hold.
  CoordinateList list{.shape = shape};
  std::unordered_map<Column, std::size_t, boost::hash<Column>> places;
  tensor.for_each_entry([&](std::span<const Index> indices, double value) {
    const auto found = places.try_emplace(Column(indices.begin(), indices.end()), list.values.size());
    if (found.second) {
      list.indices.insert(list.indices.end(), indices.begin(), indices.end());
      list.values.push_back(0);
    }
    list.values[found.first->second] += share(indices, value);
  });
  return make_tensor(std::move(list));
}

}  // namespace

Tensor::Pointer stochastic_tensor(const LoadedTensor& input, bool normalize) {
  // Edges of mixed sizes stand for exponentially many entries.
  if (input.hypergraph && input.tensor->order() > 8) {
    throw InputError{
        Place{input.source},
        fmt::format(
            "pagerank takes edges of at most 8 nodes, and one has {}; choose a size with problem.edge_size",
            input.tensor->order())};
  }
  ColumnSums sums{input};
  if (normalize) return normalized(input, sums);
  check_columns(input, sums);
  return input.tensor;
}

}  // namespace continuo::pagerank
