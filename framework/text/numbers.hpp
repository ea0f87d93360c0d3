#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// Numbers as people and programs write them, whatever the locale. The whole text must be the number.

namespace continuo {

enum class DecimalMark { point, comma };

/// Correctly rounded. Takes a leading + or typographic minus, and Fortran's 1D-3 and 1.0-100. "nan", "inf"
/// and numbers too large for a double come back as values that are not finite, for the caller to judge.
std::optional<double> parse_real(std::string_view text, DecimalMark mark = DecimalMark::point);

/// Also takes a whole number written as a real, such as 3.0 or 1e6, up to 2^53.
std::optional<std::int64_t> parse_integer(std::string_view text, DecimalMark mark = DecimalMark::point);

}  // namespace continuo
