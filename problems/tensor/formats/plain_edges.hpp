#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "problems/tensor/tensor_data.hpp"

namespace continuo::formats {

/// Consecutive lines that each hold a few different plain integers, with single separators.
struct PlainEdges {
  std::vector<Index> ids{};
  /// How many ids each line has.
  std::vector<std::uint8_t> sizes{};
  std::size_t bytes = 0;
};

/// Reads such lines from the front of a large edge list, on all threads.
class PlainEdgeScanner {
 public:
  /// The runs of lines, in order, up to the first other line or a few megabytes. After meeting another line
  /// it gives nothing for the rest of those megabytes, so that a file full of them costs no more.
  std::span<const PlainEdges> scan(std::string_view text, char separator);

 private:
  std::vector<PlainEdges> runs_;
  /// It scans again when no more than this much text is left.
  std::size_t rests_until_ = SIZE_MAX;
};

}  // namespace continuo::formats
