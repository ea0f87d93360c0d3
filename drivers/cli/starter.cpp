#include <fmt/format.h>

#include <algorithm>

#include "drivers/cli/catalog.hpp"
#include "drivers/cli/driver_keys.hpp"
#include "drivers/cli/job.hpp"
#include "drivers/output/plain_text.hpp"
#include "framework/config/ini.hpp"
#include "framework/config/names.hpp"

namespace continuo::cli {
namespace {

std::string assignment(std::string_view name, std::string_view value) {
  return fmt::format("{} = {}\n", name, config::ini_value(value));
}

std::string choices_of(const KeyInfo& key, const Registry& registry) {
  std::vector<std::string> names = key.choices;
  for (const auto& slot : strategy_slots) {
    for (const auto& strategy : registry.strategies()) {
      if (slot.key.name == key.name && slot.kind == strategy.kind) names.push_back(strategy.info.name);
    }
  }
  return names.empty() ? "" : fmt::format(" ({})", fmt::join(names, ", "));
}

/// A key under its help. One that is not set is commented out, with its default.
std::string commented_key(const KeyInfo& key, const Job& job) {
  std::string text = output::wrapped(key.help + choices_of(key, job.registry), "## ");
  const std::string_view name = config::key_of(key.name);
  if (key.name == keys::plugin.name) {
    for (const auto& plugin : job.plugins)
      text += assignment(name, absolute(plugin).lexically_normal().string());
    if (!job.plugins.empty()) return text;
  }
  const auto setting = job.settings.written(key);
  if (!setting) return text + fmt::format("# {} =\n", name);
  return text + (job.settings.set_by_user(key) ? "" : "# ") + assignment(name, setting->value);
}

std::string declared_section(std::string_view section, const Job& job) {
  std::string set;
  std::string unset;
  for (const auto& key : job.keys) {
    if (config::section_of(key.name) == section)
      (job.settings.set_by_user(key) ? set : unset) += commented_key(key, job);
  }
  return fmt::format("\n[{}]\n{}{}{}", section, set, set.empty() || unset.empty() ? "" : "\n", unset);
}

std::string open_section(const OpenSection& section, const Job& job) {
  std::string text = fmt::format("\n[{}]\n{}", section.name, output::wrapped(section.help, "## "));
  for (const auto& entry : job.settings.section(section.name)) text += assignment(entry.name, entry.value);
  return text;
}

}  // namespace

std::string starter_configuration(const Registry& registry, std::string_view problem,
                                  const Configuration& flags) {
  const Module& module = registry.module(problem);
  Configuration configuration{.plugins = flags.plugins};
  for (const auto& [name, value] : module.example) configuration.settings.push_back({name, value});
  configuration.settings.insert(configuration.settings.end(), flags.settings.begin(), flags.settings.end());
  const Job job = prepare_job(configuration, registry, module);

  std::string text = output::wrapped(module.help, "## ");
  text += "## Run it with `continuo run FILE`. A key behind a single # shows its default.\n";
  text += declared_section("problem", job);
  for (const auto& section : module.sections) text += open_section(section, job);
  std::vector<std::string_view> done{"problem"};
  for (const auto& key : job.keys) {
    const std::string_view section = config::section_of(key.name);
    if (std::find(done.begin(), done.end(), section) == done.end())
      text += declared_section(done.emplace_back(section), job);
  }
  if (!flags.sweep.empty()) text += "\n[sweep]\n";
  for (const auto& entry : flags.sweep) text += assignment(entry.name, entry.value);
  return text;
}

}  // namespace continuo::cli
