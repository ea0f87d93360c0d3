#include "problems/tensor/formats/integer_lines.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <bit>
#include <cstring>

#include "problems/tensor/formats/quick.hpp"

// In one loop, each number would have to wait for the length of the one before. So the ends are found first.

namespace continuo::formats {
namespace {

constexpr std::size_t block_bytes = 64;

/// A bit for each byte of a block.
struct ByteKinds {
  std::uint64_t digits = 0;
  std::uint64_t ends = 0;
};

ByteKinds kinds_in(const char* block, char separator) {
  using Sixteen [[gnu::vector_size(16)]] = unsigned char;
  const auto bits_of = [](auto flags) {
#ifdef __SSE2__
    return static_cast<std::uint64_t>(_mm_movemask_epi8(std::bit_cast<__m128i>(flags)));
#else
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < sizeof flags; ++k) bits |= std::uint64_t{flags[k] != 0} << k;
    return bits;
#endif
  };
  ByteKinds kinds;
#pragma GCC unroll 4
  for (std::size_t at = 0; at < block_bytes; at += sizeof(Sixteen)) {
    Sixteen bytes{};
    std::memcpy(&bytes, block + at, sizeof bytes);
    kinds.digits |= bits_of(bytes - '0' <= 9) << at;
    kinds.ends |=
        bits_of((bytes == static_cast<unsigned char>(separator)) | (bytes == '\n') | (bytes == '\r')) << at;
  }
  return kinds;
}

/// Lists where the separators and line ends are, up to the first block that has anything but those and
/// digits.
std::size_t find_ends(std::string_view piece, char separator, Index* ends) {
  std::size_t count = 0;
  for (Index at = 0; at + block_bytes <= piece.size(); at += block_bytes) {
    auto [digits, bits] = kinds_in(&piece[at], separator);
    if ((digits ^ bits) != ~std::uint64_t{0}) break;
    for (; bits != 0; bits &= bits - 1) ends[count++] = at + static_cast<Index>(std::countr_zero(bits));
  }
  return count;
}

/// Reads the line that starts at `start`, and moves that and `end` past it. Returns how many numbers it has,
/// or 0 if it is not plain.
std::size_t take_integers(const char* text, Index& start, const Index*& end, char separator,
                          std::size_t limit, Index* numbers) {
#pragma GCC unroll 4
  for (std::size_t count = 0; count < longest_plain_edge; ++count) {
    const Index length = *end - start;
    if (length - 1 >= 8 || (text[start] == '0' && length > 1)) return 0;
    const Index number = numbers[count] = value_of_digits(text + start, length);
    if (number >= limit) return 0;
    for (std::size_t k = 0; k < count; ++k) {
      if (numbers[k] == number) return 0;
    }
    const char after = text[*end];
    start = *end++ + 1;
    if (after == separator) continue;
    if (after == '\r' && *end == start && text[start] == '\n') {
      ++start;
      ++end;
    } else if (after != '\n') {
      return 0;
    }
    return count + 1;
  }
  return 0;
}

}  // namespace

void scan_integer_lines(char separator, std::size_t limit, PlainEdges& run) {
  const char* text = run.piece.data();
  UnfilledVector<Index> ends(run.piece.size() + 1);
  const std::size_t count = find_ends(run.piece, separator, ends.data());
  // No number is that long, so the line that meets this end is left unread.
  ends[count] = ~Index{0};
  run.nodes.resize(count);
  run.sizes.resize(count);

  Index* nodes = run.nodes.data();
  std::uint8_t* sizes = run.sizes.data();
  const Index* end = ends.data();
  Index bytes = 0;
  for (Index start = 0;; bytes = start) {
    const std::size_t size = take_integers(text, start, end, separator, limit, nodes);
    if (size == 0) break;
    nodes += size;
    *sizes++ = static_cast<std::uint8_t>(size);
  }
  run.nodes.resize(static_cast<std::size_t>(nodes - run.nodes.data()));
  run.sizes.resize(static_cast<std::size_t>(sizes - run.sizes.data()));
  run.bytes = bytes;
}

}  // namespace continuo::formats
