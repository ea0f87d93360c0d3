#pragma once

#include <string>

#include "problems/builtin_modules.hpp"

namespace continuo::testing {

/// Runs a built-in module as a driver would.
inline Result run_module(const std::string& name, Settings settings) {
  Registry registry;
  register_builtin_strategies(registry);
  register_builtin_modules(registry);
  const Module& module = registry.module(name);
  if (module.defaults) module.defaults(settings);
  Progress progress;
  Checkpoints checkpoints;
  Communicator communicator;
  Run run{settings, registry, progress, checkpoints, communicator};
  return module.run(run);
}

}  // namespace continuo::testing
