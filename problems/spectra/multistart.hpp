#pragma once

#include "problems/spectra/eigen_solver.hpp"

namespace continuo::spectra {

struct MultistartOutcome {
  std::optional<Eigenpair> best{};
  /// How many searches reached a pair, and how many of those the best eigenvalue.
  std::size_t converged = 0;
  std::size_t hits = 0;
  Counts counts{};
};

/// The best of local searches from seeded starts. It need not be the global extreme.
MultistartOutcome multistart(const Run& run, Eigenproblem kind, const Tensor& tensor, Extreme which,
                             std::size_t starts);

}  // namespace continuo::spectra
