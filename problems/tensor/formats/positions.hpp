#pragma once

#include <span>
#include <string>
#include <vector>

#include "problems/tensor/tensor_data.hpp"

namespace continuo::formats {

inline std::span<const Index> position_of(const CoordinateList& entries, std::size_t k) {
  return {entries.indices.data() + k * entries.shape.size(), entries.shape.size()};
}

/// "(1, 2, 2)", counting from `base`.
std::string position_text(std::span<const Index> position, Index base);

/// An entry, and the first one that has the same position.
struct Repeat {
  std::size_t entry = 0;
  std::size_t first = 0;
};

/// In the order of the entries. Takes linear time.
std::vector<Repeat> find_repeats(const CoordinateList& entries);

/// The number of distinct orderings of sorted indices: m! over the factorials of their multiplicities.
double permutation_count(std::span<const Index> sorted);

}  // namespace continuo::formats
