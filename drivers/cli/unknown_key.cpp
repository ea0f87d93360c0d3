#include "drivers/cli/unknown_key.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "drivers/cli/driver_keys.hpp"
#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"
#include "framework/text/text.hpp"

namespace continuo::cli {
namespace {

Place line_of(const Setting& setting) { return Place{setting.place.source, setting.place.line}; }

std::vector<std::string> problems_that_take(const Setting& setting, const Registry& registry) {
  std::vector<std::string> names;
  for (const auto& module : registry.modules()) {
    const auto is_key = [&](const KeyInfo& key) { return config::same_name(key.name, setting.name); };
    const auto is_section = [&](const OpenSection& open) {
      return open.name == config::section_of(setting.name);
    };
    if (std::any_of(module.keys.begin(), module.keys.end(), is_key) ||
        std::any_of(module.sections.begin(), module.sections.end(), is_section)) {
      names.push_back(module.name);
    }
  }
  return names;
}

/// The accepted keys, as seen from a key that is not among them.
struct Neighbours {
  std::vector<std::string> sections{"sweep"};
  /// The keys of its section, without the section.
  std::vector<std::string> siblings{};
  /// The keys of its name in other sections.
  std::vector<std::string> namesakes{};
  std::vector<std::string> all{};
};

Neighbours neighbours_of(const Setting& setting, const std::vector<KeyInfo>& accepted, const Module& module) {
  Neighbours near;
  for (const auto& open : module.sections) near.sections.push_back(open.name);
  for (const auto& key : accepted) {
    const std::string section{config::section_of(key.name)};
    if (std::find(near.sections.begin(), near.sections.end(), section) == near.sections.end()) {
      near.sections.push_back(section);
    }
    if (config::same_name(section, config::section_of(setting.name)))
      near.siblings.emplace_back(config::key_of(key.name));
    if (config::same_name(config::key_of(key.name), config::key_of(setting.name)))
      near.namesakes.push_back(key.name);
    near.all.push_back(key.name);
  }
  return near;
}

std::string advice_on(const Setting& setting, const Neighbours& near) {
  const std::string section{config::section_of(setting.name)};
  const std::string key{config::key_of(setting.name)};
  if (section.empty()) {
    const auto meant = near.namesakes.empty() ? nearest_name(key, near.all) : near.namesakes.front();
    return "; it stands before any [section]" + (meant ? fmt::format("; did you mean '{}'?", *meant) : "");
  }
  if (near.siblings.empty()) {
    if (const auto meant = nearest_name(section, near.sections)) {
      const std::string whole = *meant + "." + key;
      return fmt::format("; did you mean '{}', under [{}]?", nearest_name(whole, near.all).value_or(whole),
                         *meant);
    }
  }
  if (near.namesakes.size() == 1) return fmt::format("; did you mean '{}'?", near.namesakes.front());
  if (const auto meant = nearest_name(key, near.siblings))
    return fmt::format("; did you mean '{}.{}'?", section, *meant);
  if (const auto meant = nearest_name(key, near.all)) return fmt::format("; did you mean '{}'?", *meant);
  if (near.siblings.empty()) return fmt::format("; the sections are {}", fmt::join(near.sections, ", "));
  return fmt::format("; [{}] takes {}", section, fmt::join(near.siblings, ", "));
}

}  // namespace

void refuse_unknown_key(const Setting& setting, const std::vector<KeyInfo>& accepted,
                        const Registry& registry, const Module& module) {
  const auto others = problems_that_take(setting, registry);
  if (!others.empty() && !config::key_of(setting.name).empty()) {
    throw InputError(
        line_of(setting),
        fmt::format("unknown key {} for {}: it goes with {}; `continuo describe {}` lists the keys",
                    excerpt(setting.name), module.name, fmt::join(others, ", "), module.name));
  }
  throw InputError(line_of(setting),
                   fmt::format("unknown key {}{}", excerpt(setting.name),
                               advice_on(setting, neighbours_of(setting, accepted, module))));
}

void refuse_missing_problem(const Configuration& configuration, const Registry& registry) {
  const std::string& wanted = keys::problem_type.name;
  for (const auto& setting : configuration.settings) {
    const bool misspelt = config::section_of(setting.name) == "problem"
                              ? nearest_name(config::key_of(setting.name), {"type"}).has_value()
                              : nearest_name(setting.name, {wanted}).has_value();
    if (misspelt && !config::same_name(setting.name, wanted)) {
      throw InputError(line_of(setting),
                       fmt::format("unknown key {}; did you mean '{}', which is 'type' under [problem]?",
                                   excerpt(setting.name), wanted));
    }
  }
  std::vector<std::string> names;
  for (const auto& module : registry.modules()) names.push_back(module.name);
  throw InputError(Place{configuration.file ? source_name(*configuration.file) : ""},
                   fmt::format("{} is not set: add 'type = NAME' under [problem], with one of {}", wanted,
                               fmt::join(names, ", ")));
}

}  // namespace continuo::cli
