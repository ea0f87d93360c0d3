#pragma once

#include <functional>

#include "framework/config/services.hpp"
#include "framework/core/options.hpp"
#include "framework/core/strategies.hpp"
#include "problems/perron/pair.hpp"
#include "problems/tensor/wide.hpp"

namespace continuo {

/// What every method is given for one solve, and where it counts its work.
struct PerronSession {
  /// final_tolerance and max_steps also stop the methods that follow no path.
  TrackerOptions options;
  std::function<Strategies<double>()> strategies;
  Progress& progress;
  Checkpoints& checkpoints;
  Counts counts{};
  /// Over the tensor or one of its blocks.
  std::size_t passes = 0;
};

/// The bracket as it narrows. A long run keeps every second one, then every fourth, and so on.
struct Convergence {
  std::vector<Bracket> brackets{};
  std::size_t stride = 1;
  std::size_t passes = 0;
  /// The intersection of all so far.
  Bracket narrowest{0, HUGE_VAL};

  /// Notes one pass, and shows it to a waiting user. `work` is the pass's, as in PassProfile.
  void record(Bracket bracket, double work, PerronSession& session);
};

/// A vector whose relative error may be larger gets a warning.
inline constexpr double tolerated_uncertainty = 1e-5;

/// How far a method came.
struct Estimate {
  Status status = Status::ok;
  std::string message{};
  std::vector<Wide> x{};
  double eigenvalue = 0;
  Bracket bracket{};
  /// An estimate of the relative error of x, where the method has one.
  double uncertainty = 0;
  Convergence convergence{};
  std::vector<StepRecord> steps{};
};

/// A vector as it stands in a checkpoint, exactly.
Json to_json(const std::vector<Wide>& x);
/// Throws InputError unless it has n entries, nonnegative and not all 0.
std::vector<Wide> wide_vector_from_json(const Json& json, std::size_t n);

}  // namespace continuo
