#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace continuo::formats {

/// How a binary file stores a real number.
struct NumberType {
  enum class Kind { floating, signed_integer, unsigned_integer };

  Kind kind = Kind::floating;
  std::size_t size = sizeof(double);
  std::endian order = std::endian::native;

  /// Integers of 1 to 8 bytes, floats of 2 to 8, and this machine's long double.
  bool supported() const;
  bool is_native_double() const {
    return kind == Kind::floating && size == sizeof(double) && order == std::endian::native;
  }
};

/// All the numbers in `bytes`, each rounded to the nearest double.
std::vector<double> to_doubles(std::string_view bytes, NumberType type);

/// An unsigned integer of up to 8 bytes.
std::uint64_t to_unsigned(std::string_view bytes, std::endian order);

}  // namespace continuo::formats
