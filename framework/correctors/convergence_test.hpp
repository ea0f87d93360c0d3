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
  bool after_evaluation(Failure outcome);
  /// Takes what System::newton_update returned.
  bool after_solve(Failure outcome);
  /// Takes the full update, once x has been moved.
  bool after_update(const Vector<T>& update);

  const Correction& result() const { return result_; }

 private:
  const System<T>& system_;
  const Accuracy& accuracy_;
  Correction result_;
  bool problem_measures_ = false;
  double last_length_ = 0;
};

}  // namespace continuo
