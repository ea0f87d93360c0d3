#include "problems/tensor/formats/census.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/positions.hpp"

namespace continuo::formats {
namespace {

bool nearly_equal(double a, double b) { return a == b || std::abs(a - b) <= 1e-14 * std::abs(a); }

/// Whether exchanging a mode with the next leaves the array as it is.
bool exchange_keeps(const DenseArray& array, std::size_t mode) {
  const std::size_t n = array.shape[0];
  const std::size_t faster = array.layout == Layout::column_major ? mode : array.shape.size() - 2 - mode;
  const std::size_t run = element_count(std::span{array.shape}.first(faster));
  for (std::size_t block = 0; block < array.values.size(); block += n * n * run) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const auto one = array.values.subspan(block + (i * n + j) * run, run);
        const auto other = array.values.subspan(block + (j * n + i) * run, run);
        if (!std::equal(one.begin(), one.end(), other.begin(), nearly_equal)) return false;
      }
    }
  }
  return true;
}

/// Whether each nonzero comes with every ordering of its indices from `first_mode` on, all of one value.
bool orderings_agree(const CoordinateList& entries, std::size_t first_mode) {
  CoordinateList sorted{.shape = entries.shape};
  for (std::size_t k = 0; k < entries.values.size(); ++k) {
    if (entries.values[k] == 0) continue;
    const auto position = position_of(entries, k);
    const auto at = sorted.indices.insert(sorted.indices.end(), position.begin(), position.end());
    std::sort(at + static_cast<std::ptrdiff_t>(first_mode), sorted.indices.end());
    sorted.values.push_back(entries.values[k]);
  }
  const std::vector<Repeat> repeats = find_repeats(sorted);
  auto repeat = repeats.begin();
  double needed = 0;
  for (std::size_t k = 0; k < sorted.values.size(); ++k) {
    if (repeat == repeats.end() || repeat->entry != k) {
      needed += permutation_count(position_of(sorted, k).subspan(first_mode));
    } else if (!nearly_equal(sorted.values[k], sorted.values[(repeat++)->first])) {
      return false;
    }
  }
  return needed == static_cast<double>(sorted.values.size());
}

}  // namespace

ValueCensus count_values(std::span<const double> values) {
  ValueCensus census;
  for (const double value : values) {
    if (!std::isfinite(value)) {
      ++census.not_finite;
    } else if (value != 0) {
      ++(value > 0 ? census.positive : census.negative);
      census.least = std::min(census.least, value);
      census.greatest = std::max(census.greatest, value);
    }
  }
  return census;
}

Symmetry symmetry_of(const DenseArray& array) {
  for (std::size_t mode = 1; mode + 1 < array.shape.size(); ++mode) {
    if (!exchange_keeps(array, mode)) return Symmetry::none;
  }
  if (exchange_keeps(array, 0)) return Symmetry::full;
  return array.shape.size() > 2 ? Symmetry::trailing : Symmetry::none;
}

Symmetry symmetry_of(const CoordinateList& entries) {
  if (orderings_agree(entries, 0)) return Symmetry::full;
  return entries.shape.size() > 2 && orderings_agree(entries, 1) ? Symmetry::trailing : Symmetry::none;
}

std::map<std::size_t, std::size_t> count_edge_sizes(const EdgeList& edges) {
  std::map<std::size_t, std::size_t> sizes;
  for (std::size_t k = 0; k < edges.edge_count(); ++k) ++sizes[edges.edge(k).size()];
  return sizes;
}

std::size_t count_repeated_edges(const EdgeList& edges) {
  std::map<std::size_t, CoordinateList> by_size;
  for (std::size_t k = 0; k < edges.edge_count(); ++k) {
    const auto edge = edges.edge(k);
    CoordinateList& group = by_size[edge.size()];
    group.shape.resize(edge.size());
    const auto at = group.indices.insert(group.indices.end(), edge.begin(), edge.end());
    std::sort(at, group.indices.end());
    group.values.push_back(1);
  }
  return std::accumulate(
      by_size.begin(), by_size.end(), std::size_t{0},
      [](std::size_t sum, const auto& group) { return sum + find_repeats(group.second).size(); });
}

}  // namespace continuo::formats
