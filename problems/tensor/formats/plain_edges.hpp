#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "problems/tensor/formats/edge_builder.hpp"
#include "problems/tensor/unfilled_vector.hpp"

namespace continuo::formats {

constexpr std::size_t longest_plain_edge = 32;

/// Consecutive plain lines: each has a few different names, with single separators and no quote, bracket or
/// comment.
struct PlainEdges {
  /// A name that the table did not have.
  struct Stranger {
    std::size_t position = 0;
    /// Empty for an integer, which is then the key.
    std::string_view name{};
    std::uint64_t key = 0;
  };

  /// The nodes' numbers, but for the strangers'.
  UnfilledVector<Index> nodes{};
  std::vector<Stranger> strangers{};
  /// How many nodes each line has.
  UnfilledVector<std::uint8_t> sizes{};
  /// The lines fill the first `bytes` of the piece.
  std::string_view piece{};
  std::size_t bytes = 0;
};

/// Cuts the front of an edge list into pieces of whole lines, and on all threads reads the plain
/// lines at the front of each. There are no pieces in the text's last bytes, or in a very long line. One
/// thread calls `meanwhile`, which must leave the table alone.
std::vector<PlainEdges> scan_plain_edges(std::string_view text, char separator, const NameTable& table,
                                         const std::function<void()>& meanwhile);

}  // namespace continuo::formats
