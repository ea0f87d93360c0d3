#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace continuo {

/// A nonnegative number with the precision of a double and no practical limit on its range. Each sum, product
/// and quotient has a relative error of at most 2^-53, and never overflows or underflows.
class Wide {
 public:
  Wide() = default;
  /// `value` must be finite and nonnegative.
  explicit Wide(double value) : Wide(value, 0) {}
  /// mantissa * 2^(512 * scale)
  Wide(double mantissa, std::int64_t scale) : mantissa_(mantissa), scale_(scale) {
    if (mantissa_ < lowest || mantissa_ >= highest) [[unlikely]] {
      *this = mantissa == 0 ? Wide{} : normalized(*this);
    }
  }

  /// e^power, for a finite power below 1e18 in size.
  static Wide exp(double power) {
    if (std::abs(power) < 700) return Wide(std::exp(power));
    const double scale = std::round(power / log_radix);
    return {std::exp(std::fma(-scale, log_radix, power)), static_cast<std::int64_t>(scale)};
  }

  /// 0, or in [2^-256, 2^256).
  double mantissa() const { return mantissa_; }
  std::int64_t scale() const { return scale_; }
  bool is_zero() const { return mantissa_ == 0; }
  double log() const { return std::log(mantissa_) + static_cast<double>(scale_) * log_radix; }

  /// The nearest double, which may be 0 or infinite.
  explicit operator double() const {
    if (scale_ == 0) return mantissa_;
    if (scale_ > 2) return HUGE_VAL;
    return scale_ < -2 ? 0 : std::ldexp(mantissa_, 512 * static_cast<int>(scale_));
  }

  friend Wide operator*(Wide a, Wide b) { return {a.mantissa_ * b.mantissa_, a.scale_ + b.scale_}; }
  friend Wide operator/(Wide a, Wide b) { return {a.mantissa_ / b.mantissa_, a.scale_ - b.scale_}; }
  friend Wide operator+(Wide a, Wide b) {
    if (a.scale_ == b.scale_) return {a.mantissa_ + b.mantissa_, a.scale_};
    if (a.is_zero()) return b;
    return a < b ? sum_across_scales(b, a) : sum_across_scales(a, b);
  }
  Wide& operator+=(Wide other) { return *this = *this + other; }
  Wide& operator*=(Wide other) { return *this = *this * other; }

  friend bool operator==(Wide a, Wide b) = default;
  friend bool operator<(Wide a, Wide b) {
    if (a.scale_ == b.scale_ || a.is_zero() || b.is_zero()) return a.mantissa_ < b.mantissa_;
    return a.scale_ < b.scale_;
  }

 private:
  static constexpr double radix = 0x1p512;
  static constexpr double lowest = 0x1p-256;
  static constexpr double highest = 0x1p256;
  static constexpr double log_radix = 512 * std::numbers::ln2;

  // These take values, so that the usual case can stay in registers.
  [[gnu::noinline]] static Wide normalized(Wide number) {
    if (!(number.mantissa_ > 0 && number.mantissa_ < HUGE_VAL)) {
      number.scale_ = 0;
      return number;
    }
    for (; number.mantissa_ < lowest; --number.scale_) number.mantissa_ *= radix;
    for (; number.mantissa_ >= highest; ++number.scale_) number.mantissa_ /= radix;
    return number;
  }
  [[gnu::noinline]] static Wide sum_across_scales(Wide large, Wide small) {
    if (large.scale_ != small.scale_ + 1) return large;
    return {large.mantissa_ + small.mantissa_ / radix, large.scale_};
  }

  double mantissa_ = 0;
  std::int64_t scale_ = 0;
};

/// base^exponent for an exponent of at least 1, with the error of exponent - 1 roundings at most.
template <class Number>
[[gnu::always_inline]] inline Number integer_power(Number base, std::size_t exponent) {
  Number result = base;
  for (--exponent; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= base;
    if (exponent > 1) base *= base;
  }
  return result;
}

}  // namespace continuo
