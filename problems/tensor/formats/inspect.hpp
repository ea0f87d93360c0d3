#pragma once

#include "framework/config/module.hpp"

namespace continuo {

/// What the input holds, without solving. Its keys are `input_keys()` and `input_sections()`.
Result inspect(Run& run);

}  // namespace continuo
