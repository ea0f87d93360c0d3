#pragma once

#include "problems/perron/session.hpp"
#include "problems/tensor/tensor.hpp"

// The published iterations that the homotopies are compared with, on the same kernels and linear solvers.
// Both start from a constant vector, and count their iterations as steps.

namespace continuo {

enum class NqzStop {
  /// The paper's test: |A x^(m-1) - lambda x^[m-1]| for a unit x, with A divided by its largest entry.
  residual,
  /// The relative width of the bracket, as for the default method.
  bracket
};

struct NqzOptions {
  /// The multiple of the identity that is added, in units of the largest entry.
  double shift = 0;
  /// First subtracts the smallest diagonal entry, as a multiple of the identity.
  bool remove_diagonal = false;
  NqzStop stop = NqzStop::residual;
};

/// The power method of Ng, Qi and Zhou: x <- (A x^(m-1))^(1/(m-1)).
Estimate nqz(const Tensor& tensor, const NqzOptions& options, PerronSession& session);

/// The Newton-Noda iteration of Liu, Guo and Lin: Newton's step with the largest quotient for lambda, halved
/// until that quotient falls. It stops on the bracket's width.
Estimate newton_noda(const Tensor& tensor, PerronSession& session);

}  // namespace continuo
