#pragma once

#include <fmt/core.h>

#include <continuo/perron.hpp>
#include <cstdlib>

#include "tests/problems/tensor/reference.hpp"

namespace continuo::testing {

/// How many random tensors a property test tries: CONTINUO_TRIALS, if that is set.
inline int trials(int usual) {
  const char* wanted = std::getenv("CONTINUO_TRIALS");
  return wanted != nullptr ? std::stoi(wanted) : usual;
}

/// What is wrong with a pair's bracket, given the spectral radius; empty if nothing.
inline std::string bracket_fault(const PerronPair& pair, Real radius) {
  if (!pair.converged) return pair.message;
  const Bracket bracket = pair.bracket;
  // The radius has rounding errors of its own, in extended precision.
  if (bracket.low <= radius * (1 + 1e-18L) && radius * (1 - 1e-18L) <= bracket.high &&
      bracket.low <= pair.eigenvalue && pair.eigenvalue <= bracket.high && bracket.width() <= 1e-12) {
    return {};
  }
  return fmt::format("{} in [{}, {}] for the radius {}", pair.eigenvalue, bracket.low, bracket.high, radius);
}

/// The first row in which the pair is no eigenpair, relative to that row's own size; empty if none.
inline std::string row_fault(const PerronPair& pair, const Entries& entries) {
  // In logarithms, as even extended precision cannot hold every vector.
  const auto& y = pair.log_vector;
  const auto degree = static_cast<Real>(entries.order - 1);
  std::vector<Real> quotients(entries.dimension);
  for (const auto& [position, value] : entries.values) {
    Real exponent = 0;
    for (std::size_t k = 1; k < entries.order; ++k) exponent += y[position[k]];
    if (std::isinf(exponent)) continue;
    quotients[position[0]] += value * std::exp(exponent - degree * y[position[0]]);
  }
  for (std::size_t i = 0; i < entries.dimension; ++i) {
    const Real wanted = std::isinf(y[i]) ? 0 : pair.eigenvalue;
    const Real tolerance = std::isinf(y[i]) ? 0 : 3e-12L + 1e-15L * degree * std::abs(y[i]);
    if (std::abs(quotients[i] - wanted) <= tolerance * wanted) continue;
    return fmt::format("row {} has the quotient {}, not {}", i, quotients[i], wanted);
  }
  return std::abs(std::sqrt(
                      std::inner_product(pair.vector.begin(), pair.vector.end(), pair.vector.begin(), 0.0L)) -
                  1) < 1e-14L
             ? ""
             : "the norm is not 1";
}

/// The largest relative error in the ratio of two entries.
inline double distance_from(const std::vector<Real>& x, const PerronPair& pair) {
  arma::vec errors = pair.log_vector.head(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) errors[i] -= static_cast<double>(std::log(x[i]));
  return errors.max() - errors.min();
}

/// Solves the tensor in one of its three storages, as the number says.
inline PerronPair solve_stored(const Entries& entries, int storage) {
  const bool small = std::pow(entries.dimension, entries.order) < 50'000;
  if (storage % 3 == 0 || !small) return perron(entries.coordinates());
  const DenseArray array = entries.array(storage % 3 == 1 ? Layout::row_major : Layout::column_major);
  return perron(array.values, entries.order, array.layout);
}

}  // namespace continuo::testing
