#pragma once

#include <array>
#include <cstddef>

namespace continuo {

/// Eight doubles that go through the same arithmetic, so that code written for one number fills the vector
/// units. `Width` must be that of the registers: GCC keeps a wider vector in memory, at seven times the cost.
template <std::size_t Width>
struct Lanes {
  static constexpr std::size_t count = 8;
  /// With the alignment of a double, which is the same under every instruction set.
  struct Part {
    using Values [[gnu::vector_size(Width * sizeof(double)), gnu::aligned(sizeof(double))]] = double;
    Values values{};
  };
  std::array<Part, count / Width> parts{};

  Lanes() = default;
  explicit Lanes(double value) {
#pragma GCC unroll 4
    for (Part& part : parts) part.values = value - typename Part::Values{};
  }

  double get(std::size_t k) const { return parts[k / Width].values[k % Width]; }
  void set(std::size_t k, double value) { parts[k / Width].values[k % Width] = value; }

  Lanes& operator+=(const Lanes& other) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < count / Width; ++k) parts[k].values += other.parts[k].values;
    return *this;
  }
  Lanes& operator*=(const Lanes& other) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < count / Width; ++k) parts[k].values *= other.parts[k].values;
    return *this;
  }
  friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a) += b; }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a) *= b; }
};

}  // namespace continuo
