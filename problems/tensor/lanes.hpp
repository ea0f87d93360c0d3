#pragma once

#include <cstddef>

namespace continuo {

/// Eight doubles that go through the same arithmetic, so that code written for one number fills the vector
/// units.
struct Lanes {
  static constexpr std::size_t count = 8;
  /// With the alignment of a double, which is the same under every instruction set.
  using Values [[gnu::vector_size(count * sizeof(double)), gnu::aligned(sizeof(double))]] = double;
  Values values{};

  Lanes() = default;
  explicit Lanes(double value) : values(Values{} + value) {}

  Lanes& operator+=(const Lanes& other) {
    values += other.values;
    return *this;
  }
  Lanes& operator*=(const Lanes& other) {
    values *= other.values;
    return *this;
  }
  friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a) += b; }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a) *= b; }
};

}  // namespace continuo
