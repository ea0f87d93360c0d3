#pragma once

#include "problems/perron/solution.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The default method, for any nonnegative tensor: the largest spectral radius among the weakly irreducible
/// blocks, and that block's vector extended to the whole. With `each_block`, every block is solved in full.
PerronSolution solve_automatic(const Tensor& tensor, PerronSession& session, bool each_block = false);

}  // namespace continuo
