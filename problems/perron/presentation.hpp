#pragma once

#include "problems/perron/solution.hpp"
#include "problems/tensor/load_tensor.hpp"

namespace continuo {

/// The result's fields, and the summary for a person.
Result present(PerronSolution solution, LoadedTensor input, const PerronSession& session);

}  // namespace continuo
