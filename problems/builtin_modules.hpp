#pragma once

#include "framework/config/registry.hpp"

namespace continuo {

/// Adds every module that ships with Continuo, and the strategies that they bring.
void register_builtin_modules(Registry& registry);

}  // namespace continuo
