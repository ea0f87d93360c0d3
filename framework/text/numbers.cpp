#include "framework/text/numbers.hpp"

#include <fast_float/fast_float.h>

#include <charconv>
#include <cmath>
#include <string>

namespace continuo {
namespace {

/// The value of the longest prefix that is a number in C's notation, and that prefix's length.
std::pair<double, std::size_t> leading_real(std::string_view text, DecimalMark mark) {
  const fast_float::parse_options options{fast_float::chars_format::general,
                                          mark == DecimalMark::comma ? ',' : '.'};
  double value = 0;
  const auto end = fast_float::from_chars_advanced(text.data(), text.data() + text.size(), value, options);
  return {value, end.ec == std::errc::invalid_argument ? 0 : static_cast<std::size_t>(end.ptr - text.data())};
}

std::string with_plain_signs(std::string_view text) {
  constexpr std::string_view minus = "\u2212";
  std::string plain{text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text};
  // At most the number and its exponent have a sign.
  for (int sign = 0; sign < 2; ++sign) {
    if (const auto at = plain.find(minus); at != std::string::npos) plain.replace(at, minus.size(), "-");
  }
  return plain;
}

std::optional<double> parse_unusual_real(std::string_view text, DecimalMark mark) {
  std::string plain = with_plain_signs(text);
  const std::size_t mantissa = leading_real(plain, mark).second;
  if (mantissa == 0) return std::nullopt;
  const char next = plain[mantissa];
  if (next == 'd' || next == 'D') plain[mantissa] = 'e';
  // Fortran drops the letter from an exponent of three digits.
  if ((next == '-' || next == '+') && plain.find('.') < mantissa && plain.size() == mantissa + 4) {
    plain.insert(mantissa, 1, 'e');
  }
  const auto [value, length] = leading_real(plain, mark);
  return length == plain.size() ? std::optional{value} : std::nullopt;
}

}  // namespace

std::optional<double> parse_real(std::string_view text, DecimalMark mark) {
  if (text.empty()) return std::nullopt;
  const auto [value, length] = leading_real(text, mark);
  return length == text.size() ? value : parse_unusual_real(text, mark);
}

std::optional<std::int64_t> parse_integer(std::string_view text, DecimalMark mark) {
  std::int64_t whole = 0;
  const auto end = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (end.ec == std::errc{} && end.ptr == text.data() + text.size()) return whole;
  const auto real = parse_real(text, mark);
  if (!real || !(std::abs(*real) <= 0x1p53) || *real != std::trunc(*real)) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

}  // namespace continuo
