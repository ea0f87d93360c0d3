#pragma once

#include "framework/config/module.hpp"
#include "framework/core/problem.hpp"

namespace continuo {

/// The answer to --check-derivatives: compares the problem's derivatives with differences, at the start and
/// at a seeded point beside it, and names the worst entry. The status is `failed` if they disagree.
template <Scalar T>
Result derivative_result(const Run& run, Problem<T>& problem, const Start<T>& start);

}  // namespace continuo
