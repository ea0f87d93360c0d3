#include "framework/core/options.hpp"

#include <fmt/core.h>

#include <cmath>

#include "framework/core/input_error.hpp"

namespace continuo {

void TrackerOptions::validate() const {
  if (!(range.low < range.high)) {
    throw InputError(
        fmt::format("path.range needs a low and then a higher value, not {} {}", range.low, range.high));
  }
  if (!(0 < step.min && step.min <= step.initial && step.initial <= step.max && std::isfinite(step.max))) {
    throw InputError(fmt::format("steps need 0 < step.min <= step.initial <= step.max, not {}, {} and {}",
                                 step.min, step.initial, step.max));
  }
  if (!(corrector.tolerance > 0 && final_tolerance > 0)) {
    throw InputError("the corrector's tolerances must be positive");
  }
  if (corrector.max_iterations < 1) throw InputError("corrector.max_iterations must be at least 1");
  if (!(corrector.max_contraction > 0)) throw InputError("corrector.max_contraction must be positive");
  if (max_norm && !(*max_norm > 0)) throw InputError("path.max_norm must be positive");
}

}  // namespace continuo
