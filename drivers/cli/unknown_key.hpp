#pragma once

#include "drivers/cli/configuration.hpp"

// The messages for names that the program does not know. Each says what was probably meant.

namespace continuo::cli {

[[noreturn]] void refuse_unknown_key(const Setting& setting, const std::vector<KeyInfo>& accepted,
                                     const Registry& registry, const Module& module);

[[noreturn]] void refuse_missing_problem(const Configuration& configuration, const Registry& registry);

}  // namespace continuo::cli
