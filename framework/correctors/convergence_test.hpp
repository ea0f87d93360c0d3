#pragma once

#include "framework/core/strategies.hpp"

namespace continuo {

/// The stopping rule for a corrector's loop. Each call returns true when the loop should end.
///
/// A problem with its own error measure converges when that is within the tolerance. Any other converges when
/// the scaled update is, or when updates stall at rounding level, within 100 tolerances.
template <Scalar T = double>
class ConvergenceTest {
 public:
  ConvergenceTest(const System<T>& system, const Accuracy& accuracy) : system_(system), accuracy_(accuracy) {}

  /// Takes what System::evaluate or System::linearize returned.
  bool after_evaluation(Failure outcome) {
    if (outcome != Failure::none) return end(outcome);
    const std::optional<double> error = system_.error();
    problem_measures_ = error.has_value();
    if (error && *error <= accuracy_.tolerance) return end(Failure::none);
    return result_.iterations >= accuracy_.max_iterations && end(Failure::too_slow);
  }

  /// Takes what System::newton_update returned.
  bool after_solve(Failure outcome) { return outcome != Failure::none && end(outcome); }

  /// Takes the full update, once x has been moved.
  bool after_update(const Vector<T>& update) {
    const double length = system_.norm(update);
    const double ratio = ++result_.iterations > 1 && last_length_ > 0 ? length / last_length_ : 0;
    last_length_ = length;
    const bool at_rounding_level = length <= 100 * accuracy_.tolerance;
    if (result_.iterations == 2 && !at_rounding_level) result_.contraction = ratio;
    if (at_rounding_level && problem_measures_) return false;
    if (at_rounding_level) return (length <= accuracy_.tolerance || ratio > 0.9) && end(Failure::none);
    if (ratio > accuracy_.max_contraction) return end(Failure::diverged);
    return !problem_measures_ && result_.iterations >= accuracy_.max_iterations && end(Failure::too_slow);
  }

  const Correction& result() const { return result_; }

 private:
  bool end(Failure failure) {
    result_.failure = failure;
    return true;
  }

  const System<T>& system_;
  Accuracy accuracy_;
  Correction result_;
  bool problem_measures_ = false;
  double last_length_ = 0;
};

}  // namespace continuo
