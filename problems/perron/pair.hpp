#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "framework/core/summary.hpp"
#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// An interval that holds the spectral radius, rounding errors included.
struct Bracket {
  double low = 0;
  double high = 0;

  /// Relative to the upper end.
  double width() const { return low == high ? 0 : 1 - low / high; }
};

struct PerronOptions {
  /// The relative width of bracket to reach.
  double tolerance = 1e-12;
  /// A request ends the solve with what was reached.
  std::stop_token stop{};
};

/// The spectral radius of a nonnegative tensor, and a nonnegative eigenvector for it.
struct PerronPair {  // NOLINT(clang-analyzer-optin.performance.Padding): ordered for the reader
  /// False if the solve stopped short, and `message` then says why. The bracket holds either way.
  bool converged = false;
  std::string message{};
  std::vector<std::string> warnings{};
  double eigenvalue = 0;
  Bracket bracket{};
  /// With 2-norm 1.
  arma::vec vector{};
  /// Its logarithms: finite where an entry underflows, and -infinity where it is exactly 0.
  arma::vec log_vector{};
  bool weakly_irreducible = false;
  /// The indices of the weakly irreducible block that carries the spectral radius.
  std::vector<Index> block{};
  /// Whether every nonnegative eigenvector for the spectral radius is a multiple of this one, if known.
  std::optional<bool> unique{};
  Counts counts{};
};

}  // namespace continuo
