#pragma once

#include <span>

#include "problems/tensor/wide.hpp"

// Wide::exp and Wide::log for many numbers at once, within a few units in the last place. No result depends
// on its neighbours, or on its place in the list.

namespace continuo {

/// products = factors exp(powers)
void multiply_by_exp(std::span<const Wide> factors, std::span<const double> powers, std::span<Wide> products);

/// Replaces positive, finite numbers by their logarithms.
void take_logarithms(std::span<double> numbers);

}  // namespace continuo
