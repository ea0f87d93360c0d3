#include "problems/tensor/formats/plain_edges.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "problems/tensor/formats/quick.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo::formats {
namespace {

constexpr std::size_t piece_bytes = 64 << 10;
constexpr std::size_t most_pieces = 32;
constexpr std::size_t longest_plain_edge = 32;

/// `piece` ends with a line feed, and eight more bytes may be read.
void scan_piece(std::string_view piece, char separator, PlainEdges& run) {
  run.ids.clear();
  run.sizes.clear();
  run.bytes = 0;
  std::array<Index, longest_plain_edge> ids{};
  std::size_t count = 0;
  for (std::size_t at = 0; at < piece.size() && count < ids.size(); ++at) {
    const Digits digits = leading_digits(piece.data() + at);
    bool odd = digits.length == 0 || (piece[at] == '0' && digits.length > 1);
    for (std::size_t k = 0; k < count; ++k) odd |= ids[k] == digits.value;
    if (odd) return;
    ids[count++] = digits.value;
    at += digits.length;
    if (piece[at] == '\r') {
      ++at;
    } else if (piece[at] == separator) {
      continue;
    }
    if (piece[at] != '\n') return;
    for (std::size_t k = 0; k < count; ++k) run.ids.push_back(ids[k]);
    run.sizes.push_back(static_cast<std::uint8_t>(std::exchange(count, 0)));
    run.bytes = at + 1;
  }
}

}  // namespace

std::span<const PlainEdges> PlainEdgeScanner::scan(std::string_view text, char separator) {
  constexpr std::size_t slack = 8;
  if (text.size() > rests_until_ || text.size() <= slack || std::endian::native != std::endian::little)
    return {};
  std::string_view left = text.substr(0, text.size() - slack);
  std::vector<std::string_view> pieces;
  while (pieces.size() < most_pieces) {
    const std::size_t end = left.rfind('\n', piece_bytes);
    if (end == std::string_view::npos) break;
    pieces.push_back(left.substr(0, end + 1));
    left.remove_prefix(end + 1);
  }
  const std::size_t bytes = text.size() - slack - left.size();
  rests_until_ = text.size() - std::min(text.size(), std::max(bytes, piece_bytes));

  runs_.resize(most_pieces);
  parallel_ranges(pieces.size(), static_cast<double>(bytes) / 10, [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) {
      // Neighbours in the array share cache lines.
      PlainEdges run = std::move(runs_[k]);
      scan_piece(pieces[k], separator, run);
      runs_[k] = std::move(run);
    }
  });
  std::size_t count = 0;
  while (count < pieces.size() && runs_[count].bytes == pieces[count].size()) ++count;
  return std::span{runs_}.first(std::min(count + 1, pieces.size()));
}

}  // namespace continuo::formats
