#pragma once

#include <sys/mman.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <vector>

#include "problems/tensor/formats/rows.hpp"

// For the usual lines of a large file. Whatever these pass over is left to Rows, which names the faults.

namespace continuo::formats {

struct Digits {
  Index value = 0;
  std::size_t length = 0;
};

/// Whether `leading_digits` may start anywhere in the present line.
inline bool has_slack(const Rows& rows) {
  return std::endian::native == std::endian::little && rows.rest().size() >= 8;
}

/// The number that the first 1 to 8 of eight bytes spell.
inline Index value_of_digits(const char* text, std::size_t length) {
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  // Joins neighbours into numbers of 2, then 4, then 8 digits.
  word = word << (64 - 8 * length) & 0x0F0F0F0F0F0F0F0F;
  word = word * (10 << 8 | 1) >> 8 & 0x00FF00FF00FF00FF;
  word = word * (100 << 16 | 1) >> 16 & 0x0000FFFF0000FFFF;
  return static_cast<Index>(word * (10000ULL << 32 | 1) >> 32);
}

/// The digits at the front of eight bytes. A loop would mispredict its end at nearly every number.
inline Digits leading_digits(const char* text) {
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  word ^= 0x3030303030303030;
  // Sets the high bit of the first byte that is over 9, and of none before it.
  const std::uint64_t others = ((word + 0x7676767676767676) | word) & 0x8080808080808080;
  const auto length = static_cast<std::size_t>(std::countr_zero(others) / 8);
  return length == 0 ? Digits{} : Digits{value_of_digits(text, length), length};
}

/// A finite number of an allowed sign, with a decimal point.
inline std::optional<double> plain_value(std::string_view field, const ReadOptions& options) {
  const auto value = parse_real(field);
  if (!value || !std::isfinite(*value) || options.decimal == DecimalMark::comma) return std::nullopt;
  return *value < 0 && options.signs == Signs::nonnegative ? std::nullopt : value;
}

/// Reserves room in huge pages where the system has them. Faulting in small ones costs as much as parsing.
template <class T>
void reserve_large(std::vector<T>& items, std::size_t count) {
  constexpr std::size_t huge_page = 2 << 20;
  items.reserve(count);
  const std::size_t skip = -reinterpret_cast<std::uintptr_t>(items.data()) % huge_page;
  if (count * sizeof(T) < skip + huge_page) return;
  ::madvise(reinterpret_cast<char*>(items.data()) + skip, count * sizeof(T) - skip, MADV_HUGEPAGE);
}

}  // namespace continuo::formats
