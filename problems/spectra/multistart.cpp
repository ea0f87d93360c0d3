#include "problems/spectra/multistart.hpp"

#include <cmath>
#include <exception>
#include <utility>
#include <vector>

#include "framework/config/engine_keys.hpp"
#include "problems/spectra/random.hpp"
#include "problems/spectra/real_search.hpp"

namespace continuo::spectra {
namespace {

/// The first start is positive, as the best vector of a nonnegative tensor is. Every other one is
/// concentrated on a few entries, since sparse tensors often have their extremes there.
arma::vec start_vector(std::size_t n, std::uint64_t seed, std::size_t start) {
  Random random{seed + 0x9e3779b97f4a7c15U * (start + 1)};
  arma::vec x = random.uniform(n, start == 0 ? 0.5 : -1, 1);
  if (start % 2 == 1) {
    for (double& entry : x) entry /= random.uniform(1e-3 / static_cast<double>(n), 1);
  }
  return x;
}

}  // namespace

MultistartOutcome multistart(const Run& run, Eigenproblem kind, const Tensor& tensor, Extreme which,
                             std::size_t starts) {
  const double sign = which == Extreme::largest ? 1 : -1;
  const bool odd_z = kind == Eigenproblem::z && tensor.order() % 2 == 1;
  const auto seed = static_cast<std::uint64_t>(run.settings[keys::seed]);
  const double unit = entry_scale(tensor);
  MultistartOutcome outcome;
  std::vector<double> values;
  // Ties go to the earliest start, whichever thread finishes first.
  std::pair<double, std::size_t> best_rank;
  std::exception_ptr error;

#pragma omp parallel for schedule(dynamic)
  for (std::size_t start = 0; start < starts; ++start) {
    if (run.stop.stop_requested()) continue;
    try {
      run.progress.update("searching", static_cast<double>(start) / static_cast<double>(starts));
      RealSearch search{run, tensor, unit, kind};
      search.start_at(start_vector(tensor.dimension(), seed, start));
      search.climb(odd_z ? 1 : sign);
      search.polish();
      Eigenpair pair = search.pair();
      orient(pair, odd_z);
      if (odd_z && sign < 0) pair = mirrored(std::move(pair));
      const std::pair rank{-sign * pair.eigenvalue.real(), start};
#pragma omp critical(continuo_multistart)
      {
        outcome.counts += search.counts();
        if (search.converged()) values.push_back(pair.eigenvalue.real());
        if (search.converged() && (!outcome.best || rank < best_rank)) {
          outcome.best = std::move(pair);
          best_rank = rank;
        }
      }
    } catch (...) {
#pragma omp critical(continuo_multistart)
      error = std::current_exception();
    }
  }
  if (error) std::rethrow_exception(error);

  outcome.converged = values.size();
  for (const double value : values) {
    if (std::abs(value - outcome.best->eigenvalue.real()) <= 1e-9 * (unit + std::abs(value))) ++outcome.hits;
  }
  return outcome;
}

}  // namespace continuo::spectra
