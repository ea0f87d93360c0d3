#include "framework/config/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/config/names.hpp"
#include "framework/config/values.hpp"
#include "framework/text/lines.hpp"

namespace continuo {
namespace {

/// The last setting of a declared key, in any letter case; null if there is none or it is empty.
const Setting* last_setting(const std::vector<Setting>& settings, const KeyInfo& key) {
  const auto found = std::find_if(settings.rbegin(), settings.rend(), [&](const Setting& setting) {
    return config::same_name(setting.name, key.name);
  });
  return found == settings.rend() || found->value.empty() ? nullptr : &*found;
}

void put_setting(std::vector<Setting>& settings, Setting setting) {
  const auto section = config::section_of(setting.name);
  setting.name.replace(0, section.size(), lower_case(section));
  const auto found = std::find_if(settings.begin(), settings.end(),
                                  [&](const Setting& earlier) { return earlier.name == setting.name; });
  if (found == settings.end()) {
    settings.push_back(std::move(setting));
  } else {
    *found = std::move(setting);
  }
}

}  // namespace

void Settings::set(Setting setting) { put_setting(user_, std::move(setting)); }

void Settings::set_default(const KeyInfo& key, std::string value) {
  put_setting(defaults_, Setting{key.name, std::move(value)});
}

bool Settings::set_by_user(const KeyInfo& key) const { return last_setting(user_, key) != nullptr; }

Place Settings::place(const KeyInfo& key) const {
  const Setting* setting = last_setting(user_, key);
  return setting != nullptr ? setting->place : Place{};
}

std::vector<Setting> Settings::section(std::string_view name) const {
  std::vector<Setting> entries;
  for (const auto& setting : user_) {
    if (!config::same_name(config::section_of(setting.name), name)) continue;
    entries.push_back(setting);
    entries.back().name = config::key_of(setting.name);
  }
  return entries;
}

std::optional<Setting> Settings::written(const KeyInfo& key) const {
  if (const Setting* setting = last_setting(user_, key)) return *setting;
  if (const Setting* setting = last_setting(defaults_, key)) return *setting;
  if (key.fallback.empty()) return std::nullopt;
  return Setting{key.name, key.fallback};
}

Value Settings::value(const KeyInfo& key) const {
  const auto setting = written(key);
  return setting ? config::parse_value(key, *setting) : Value{};
}

std::optional<std::size_t> Settings::find_choice(const KeyInfo& key) const {
  const Value found = value(key);
  const auto* word = std::get_if<std::string>(&found);
  if (word == nullptr) return std::nullopt;
  return std::find(key.choices.begin(), key.choices.end(), *word) - key.choices.begin();
}

InputError Settings::missing(const KeyInfo& key) {
  return InputError(fmt::format("{0} is not set: add '{1} = ...' under [{2}], or pass --{0}=...\n  {0}: {3}",
                                key.name, config::key_of(key.name), config::section_of(key.name), key.help));
}

}  // namespace continuo
