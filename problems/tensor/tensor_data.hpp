#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

// What a file holds, as plain data: any shape and any sign. Indices are 0-based.

namespace continuo {

using Index = std::uint32_t;

/// Keeps the memory of a DenseArray alive: a buffer or a mapped file.
class Storage {
 public:
  virtual ~Storage() = default;
};

/// Which index runs fastest in memory: the last (C, NumPy) or the first (Fortran, MATLAB).
enum class Layout { row_major, column_major };

/// Its values may not have been read yet, so they may not be finite.
struct DenseArray {
  std::vector<std::size_t> shape{};
  Layout layout = Layout::row_major;
  std::span<const double> values{};
  /// Empty if the caller owns the values.
  std::shared_ptr<const Storage> storage{};
};

/// Finite entries in any order, no position twice. Entry k has the shape.size() indices from k *
/// shape.size().
struct CoordinateList {
  std::vector<std::size_t> shape{};
  std::vector<Index> indices{};
  std::vector<double> values{};
};

/// Edge k has the nodes from offsets[k] up to offsets[k + 1], at least one and none twice. Edges may repeat.
struct EdgeList {
  std::vector<std::size_t> offsets{0};
  std::vector<Index> nodes{};
  /// Empty, or a finite weight for each edge.
  std::vector<double> weights{};
  /// One for each node, in order of first appearance. Nodes that are in no edge come last.
  std::vector<std::string> labels{};

  std::size_t edge_count() const { return offsets.size() - 1; }
  std::span<const Index> edge(std::size_t k) const {
    return std::span{nodes}.subspan(offsets[k], offsets[k + 1] - offsets[k]);
  }
};

using TensorData = std::variant<DenseArray, CoordinateList, EdgeList>;

}  // namespace continuo
