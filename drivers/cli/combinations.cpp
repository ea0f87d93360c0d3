#include "drivers/cli/combinations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/cli/job.hpp"
#include "drivers/cli/sweep_values.hpp"
#include "drivers/cli/unknown_key.hpp"
#include "drivers/output/files.hpp"
#include "framework/config/names.hpp"

namespace continuo::cli {
namespace {

constexpr std::string_view run_placeholder = "{run}";

bool names_one_of(const Setting& setting, std::initializer_list<const KeyInfo*> candidates) {
  return std::any_of(candidates.begin(), candidates.end(),
                     [&](const KeyInfo* key) { return config::same_name(key->name, setting.name); });
}

bool concerns_whole_sweep(const Setting& setting) {
  const bool each_run = setting.value.find(run_placeholder) != std::string::npos;
  return names_one_of(setting, {&keys::table_file, &keys::checkpoint_file, &keys::checkpoint_interval,
                                &keys::jobs, &keys::threads}) ||
         (names_one_of(setting, {&keys::result_file}) && !each_run);
}

std::string with_run_number(const Setting& output, const std::string& number) {
  std::string name = output.value;
  if (const auto at = name.find(run_placeholder); at != std::string::npos)
    return name.replace(at, run_placeholder.size(), number);
  if (output::is_stream(name))
    throw InputError(output.place, fmt::format("in a sweep, {} needs a file for each run", output.name));
  return name.insert(name.size() - std::filesystem::path{name}.extension().string().size(), "-" + number);
}

/// The type of the key that an entry varies. Gives the entry the key's declared name.
ValueType resolve_axis(Setting& entry, const Configuration& configuration, const Registry& registry) {
  if (config::same_name(entry.name, keys::problem_type.name)) return ValueType::choice;
  if (names_one_of(entry, {&keys::plugin, &keys::table_file, &keys::checkpoint_file, &keys::jobs})) {
    throw InputError(entry.place, fmt::format("a sweep cannot vary {}", entry.name));
  }
  const Module& module = named_module(configuration, registry);
  const std::vector<KeyInfo> accepted = accepted_keys(registry, module);
  for (const auto& key : accepted) {
    if (!config::same_name(key.name, entry.name)) continue;
    entry.name = key.name;
    const auto chooses = [&](const StrategySlot& slot) { return slot.key.name == key.name; };
    return std::any_of(strategy_slots.begin(), strategy_slots.end(), chooses) ? ValueType::choice : key.type;
  }
  if (config::section_of(entry.name).empty()) {
    std::string meant = "problem." + entry.name;
    for (const auto& setting : configuration.settings) {
      if (config::key_of(setting.name) == entry.name) meant = setting.name;
    }
    throw InputError(entry.place,
                     fmt::format("a sweep names each key with its section, such as '{}'", meant));
  }
  if (!is_open(module, config::section_of(entry.name))) refuse_unknown_key(entry, accepted, registry, module);
  // A misspelt constant would otherwise be a new one that nothing uses, and every run the same.
  const auto same = [&](const Setting& setting) { return setting.name == entry.name; };
  if (std::none_of(configuration.settings.begin(), configuration.settings.end(), same)) {
    throw InputError(
        entry.place,
        fmt::format("the sweep varies {}, which the configuration lacks: add '{} = ...' under [{}]",
                    entry.name, config::key_of(entry.name), config::section_of(entry.name)));
  }
  return ValueType::text;
}

/// The entries in force: a flag replaces the file's entry, and a flag that sets the key itself ends its
/// sweep.
std::vector<Setting> entries_in_force(const Configuration& configuration,
                                      const std::vector<OpenSection>& sections) {
  const Module open{.sections = sections};
  std::vector<Setting> entries;
  for (const auto& entry : configuration.sweep) {
    const bool keeps_case = is_open(open, config::section_of(entry.name));
    const auto same = [&](const Setting& other) {
      return keeps_case ? other.name == entry.name : config::same_name(other.name, entry.name);
    };
    const auto pins = [&](const Setting& flag) { return flag.place.line == 0 && same(flag); };
    std::erase_if(entries, same);
    const bool pinned = entry.place.line > 0 &&
                        std::any_of(configuration.settings.begin(), configuration.settings.end(), pins);
    if (!entry.value.empty() && !pinned) entries.push_back(entry);
  }
  return entries;
}

}  // namespace

Combinations::Combinations(Configuration configuration, const Registry& registry)
    : shared_(std::move(configuration)) {
  // If the problem itself varies, the other keys are looked up in the first.
  Configuration typed = shared_;
  for (const auto& entry : shared_.sweep) {
    if (!config::same_name(entry.name, keys::problem_type.name) || entry.value.empty()) continue;
    typed.settings.push_back({entry.name, sweep_values(entry, ValueType::choice).front(), entry.place});
  }
  const std::vector<OpenSection>& sections = named_module(typed, registry).sections;
  refuse_repeats(shared_.settings, sections);
  refuse_repeats(shared_.sweep, sections);
  for (Setting entry : entries_in_force(shared_, sections)) {
    const ValueType type = resolve_axis(entry, typed, registry);
    axes_.push_back({entry, sweep_values(entry, type)});
    size_ *= axes_.back().values.size();
    if (size_ > most_sweep_runs)
      throw InputError(entry.place, fmt::format("a sweep may have at most {} runs", most_sweep_runs));
  }

  std::vector<Setting> others;
  for (const auto& setting : shared_.settings) {
    const auto same = [&](const Setting& other) { return config::same_name(other.name, setting.name); };
    const bool is_run_output =
        names_one_of(setting, {&keys::result_file, &keys::path_file, &keys::vector_file, &keys::report_file});
    if (is_run_output) std::erase_if(numbered_outputs_, same);
    if (concerns_whole_sweep(setting)) {
      overall_.set(setting);
    } else if (!is_run_output) {
      others.push_back(setting);
    } else if (!setting.value.empty()) {
      numbered_outputs_.push_back(setting);
    }
  }
  shared_.settings = std::move(others);
  shared_.sweep.clear();
  shared_.warnings.clear();
}

std::vector<std::string> Combinations::values(std::size_t run) const {
  std::vector<std::string> chosen(axes_.size());
  for (std::size_t i = axes_.size(); i-- > 0; run /= axes_[i].values.size()) {
    chosen[i] = axes_[i].values[run % axes_[i].values.size()];
  }
  return chosen;
}

Configuration Combinations::configuration(std::size_t run) const {
  Configuration one = shared_;
  const std::string number = fmt::format("{:0{}}", run + 1, std::to_string(size_).size());
  for (Setting output : numbered_outputs_) {
    output.value = with_run_number(output, number);
    one.settings.push_back(std::move(output));
  }
  const std::vector<std::string> chosen = values(run);
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    Setting setting = axes_[i].entry;
    setting.value = chosen[i];
    // It takes the place of the configuration's own entry, since order matters among a user's keys.
    const auto same = [&](const Setting& other) { return other.name == setting.name; };
    std::replace_if(one.settings.begin(), one.settings.end(), same, setting);
    if (std::none_of(one.settings.begin(), one.settings.end(), same))
      one.settings.push_back(std::move(setting));
  }
  return one;
}

}  // namespace continuo::cli
