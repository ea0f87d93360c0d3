#include "framework/config/registry.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"
#include "framework/config/values.hpp"
#include "framework/text/lines.hpp"

namespace continuo {
namespace {

bool is_plain_name(std::string_view name) {
  return !name.empty() && name.front() != '-' &&
         lower_case(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
}

/// Catches an author's slips when the thing is added, before a user meets them.
void check_declaration(std::string_view kind, std::string_view name, const std::vector<KeyInfo>& keys) {
  if (!is_plain_name(name)) {
    throw InputError(fmt::format("'{}' cannot name a {}: use letters, digits and underscores", name, kind));
  }
  for (const auto& key : keys) {
    if (!is_plain_name(config::section_of(key.name)) || !is_plain_name(config::key_of(key.name))) {
      throw InputError(fmt::format("the {} '{}' declares the key '{}', which is not of the form section.key",
                                   kind, name, key.name));
    }
    if (!key.fallback.empty()) {
      config::parse_value(key,
                          Setting{key.name, key.fallback, Place{fmt::format("the default of '{}'", name)}});
    }
  }
}

}  // namespace

std::string_view to_string(StrategyKind kind) {
  switch (kind) {
    case StrategyKind::predictor: return "predictor";
    case StrategyKind::corrector: return "corrector";
    case StrategyKind::step_controller: return "step controller";
    case StrategyKind::linear_solver: break;
  }
  return "linear solver";
}

void Registry::add(Module module) {
  check_declaration("problem", module.name, module.keys);
  if (!module.run) throw InputError(fmt::format("the problem '{}' has no run function", module.name));
  const auto clashes = [&](const Module& other) { return config::same_name(other.name, module.name); };
  if (std::any_of(modules_.begin(), modules_.end(), clashes)) {
    throw InputError(fmt::format("there is already a problem named '{}'", module.name));
  }
  modules_.push_back(std::move(module));
}

void Registry::add(StrategyEntry strategy) {
  check_declaration(to_string(strategy.kind), strategy.info.name, strategy.info.keys);
  const auto clashes = [&](const StrategyEntry& other) {
    return other.kind == strategy.kind && config::same_name(other.info.name, strategy.info.name);
  };
  if (std::any_of(strategies_.begin(), strategies_.end(), clashes)) {
    throw InputError(
        fmt::format("there is already a {} named '{}'", to_string(strategy.kind), strategy.info.name));
  }
  strategies_.push_back(std::move(strategy));
}

const Module& Registry::module(std::string_view name, const Place& place) const {
  std::vector<std::string> known;
  for (const auto& module : modules_) {
    if (config::same_name(module.name, name)) return module;
    known.push_back(module.name);
  }
  throw InputError(place, fmt::format("unknown problem '{}'{}", name, suggestion(name, known)));
}

const StrategyEntry& Registry::strategy(StrategyKind kind, std::string_view name, const Place& place) const {
  std::vector<std::string> known;
  for (const auto& strategy : strategies_) {
    if (strategy.kind != kind) continue;
    if (config::same_name(strategy.info.name, name)) return strategy;
    known.push_back(strategy.info.name);
  }
  throw InputError(place, fmt::format("unknown {} '{}'{}", to_string(kind), name, suggestion(name, known)));
}

}  // namespace continuo
