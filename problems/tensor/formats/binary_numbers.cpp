#include "problems/tensor/formats/binary_numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>

namespace continuo::formats {
namespace {

/// IEEE binary16: a sign, 5 bits of exponent and 10 of fraction.
struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    double size = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
    if (exponent == 31) size = fraction == 0 ? HUGE_VAL : std::numeric_limits<double>::quiet_NaN();
    return bits >> 15 ? -size : size;
  }
};

template <class T>
std::vector<double> widened(std::string_view bytes, std::endian order) {
  std::vector<double> values(bytes.size() / sizeof(T));
  for (std::size_t k = 0; k < values.size(); ++k) {
    std::array<char, sizeof(T)> raw{};
    std::memcpy(raw.data(), bytes.data() + k * sizeof(T), sizeof(T));
    if (order != std::endian::native) std::reverse(raw.begin(), raw.end());
    T number{};
    std::memcpy(&number, raw.data(), sizeof(T));
    values[k] = static_cast<double>(number);
  }
  return values;
}

template <class Signed>
std::vector<double> widened_integers(std::string_view bytes, NumberType type) {
  return type.kind == NumberType::Kind::signed_integer
             ? widened<Signed>(bytes, type.order)
             : widened<std::make_unsigned_t<Signed>>(bytes, type.order);
}

}  // namespace

bool NumberType::supported() const {
  if (kind == Kind::floating) return size == 2 || size == 4 || size == 8 || size == sizeof(long double);
  return size == 1 || size == 2 || size == 4 || size == 8;
}

std::vector<double> to_doubles(std::string_view bytes, NumberType type) {
  if (type.kind == NumberType::Kind::floating) {
    switch (type.size) {
      case 2: return widened<Half>(bytes, type.order);
      case 4: return widened<float>(bytes, type.order);
      case 8: return widened<double>(bytes, type.order);
      default: return widened<long double>(bytes, type.order);
    }
  }
  switch (type.size) {
    case 1: return widened_integers<std::int8_t>(bytes, type);
    case 2: return widened_integers<std::int16_t>(bytes, type);
    case 4: return widened_integers<std::int32_t>(bytes, type);
    default: return widened_integers<std::int64_t>(bytes, type);
  }
}

std::uint64_t to_unsigned(std::string_view bytes, std::endian order) {
  std::uint64_t value = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    value =
        value << 8 | static_cast<unsigned char>(bytes[order == std::endian::big ? k : bytes.size() - 1 - k]);
  }
  return value;
}

}  // namespace continuo::formats
