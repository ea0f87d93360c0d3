#pragma once

#include "framework/config/result.hpp"

namespace continuo {

/// A diagram with its status, warnings and summary. The run has failed if the first branch has: at its end
/// or, with `both_ways`, at its beginning. Any other branch that stops short gets a warning.
Result curve_result(Diagram diagram, bool both_ways);

}  // namespace continuo
