#pragma once

#include <cstdint>
#include <numbers>
#include <random>

#include "framework/core/scalar.hpp"

namespace continuo::spectra {

/// Seeded numbers that are the same with every standard library, which the standard's distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  /// On the unit circle.
  Complex phase() { return std::polar(1.0, uniform(0, 2 * std::numbers::pi)); }

  arma::vec uniform(arma::uword size, double low, double high) {
    arma::vec values(size);
    for (double& value : values) value = uniform(low, high);
    return values;
  }
  Vector<Complex> phases(arma::uword size) {
    Vector<Complex> values(size);
    for (Complex& value : values) value = phase();
    return values;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace continuo::spectra
