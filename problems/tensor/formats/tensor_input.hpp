#pragma once

#include <string>
#include <utility>
#include <vector>

#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// A tensor or hypergraph, and how it was read.
struct TensorInput {
  TensorData data{};
  /// The file's name, for messages.
  std::string source{};
  /// The format's name, as problem.format takes it.
  std::string format{};
  /// For the summary, such as "FROSTT coordinates, 1-based, gzip".
  std::string description{};
  /// The number by which the file calls a tensor's first index, for labels and messages.
  Index index_base = 1;
  /// Whether the file states no shape, so that each side is only the largest index found in that mode.
  bool shape_inferred = false;
  std::vector<std::string> warnings{};
};

/// One of several nearly equal parts.
struct Share {
  std::size_t part = 0;
  std::size_t parts = 1;

  /// Its first item among so many, and the one past its last.
  std::pair<std::size_t, std::size_t> of(std::size_t count) const {
    return {count * part / parts, count * (part + 1) / parts};
  }
};

/// With `nonnegative`, a negative entry of a text file is refused with its line.
enum class Signs { any, nonnegative };

}  // namespace continuo
