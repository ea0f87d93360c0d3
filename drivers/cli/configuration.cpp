#include "drivers/cli/configuration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/output/files.hpp"
#include "framework/config/ini.hpp"
#include "framework/config/names.hpp"
#include "framework/config/plugin.hpp"
#include "framework/config/values.hpp"
#include "problems/builtin_modules.hpp"

namespace continuo::cli {
namespace {

void add_entry(Configuration& configuration, Setting setting) {
  const std::string section = lower_case(config::section_of(setting.name));
  setting.name.replace(0, section.size(), section);
  if (config::same_name(setting.name, keys::plugin.name)) {
    if (!setting.value.empty()) configuration.plugins.push_back(std::move(setting));
  } else if (section == "sweep") {
    setting.name = std::string{config::key_of(setting.name)};
    const std::string varied_section = lower_case(config::section_of(setting.name));
    setting.name.replace(0, varied_section.size(), varied_section);
    configuration.sweep.push_back(std::move(setting));
  } else {
    configuration.settings.push_back(std::move(setting));
  }
}

}  // namespace

Configuration configure(const Arguments& arguments, const std::optional<std::filesystem::path>& file) {
  Configuration configuration{.file = file};
  if (file) {
    config::IniFile ini = config::read_ini(*file);
    configuration.warnings = std::move(ini.warnings);
    for (auto& entry : ini.entries) add_entry(configuration, std::move(entry));
  }
  for (const auto& flag : arguments.settings) add_entry(configuration, flag);
  return configuration;
}

Configuration configure_run(const Arguments& arguments) {
  if (arguments.command == "run" || arguments.command == "compare")
    return configure(arguments, arguments.operands.at(0));
  Configuration configuration = configure(arguments);
  set_from_operand(configuration, keys::problem_type.name, arguments.command);
  if (arguments.operands.size() == 1)
    set_from_operand(configuration, "problem.input", arguments.operands.front());
  if (arguments.operands.size() > 1) {
    // Many inputs are a sweep. The quotes keep each name whole.
    configuration.sweep.insert(
        configuration.sweep.begin(),
        Setting{"problem.input", fmt::format("\"{}\"", fmt::join(arguments.operands, "\", \""))});
  }
  return configuration;
}

void set_from_operand(Configuration& configuration, const std::string& name, const std::string& value) {
  for (const auto& flag : configuration.settings) {
    if (config::same_name(flag.name, name) && flag.value != value) {
      throw InputError(flag.place, fmt::format("{} is already given as '{}'", name, value));
    }
  }
  configuration.settings.insert(configuration.settings.begin(), Setting{name, value});
}

std::vector<std::filesystem::path> plugin_files(const Configuration& configuration) {
  std::vector<std::filesystem::path> files;
  files.reserve(configuration.plugins.size());
  for (const auto& setting : configuration.plugins) {
    files.push_back(std::get<std::filesystem::path>(config::parse_value(keys::plugin, setting)));
  }
  return files;
}

Registry load_registry(const Configuration& configuration) {
  Registry registry;
  register_builtin_strategies(registry);
  register_builtin_modules(registry);
  const auto files = plugin_files(configuration);
  std::set<std::string> loaded;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (loaded.insert(output::file_identity(files[i])).second)
      load_plugin(registry, files[i], configuration.plugins[i].place);
  }
  return registry;
}

void refuse_repeats(const std::vector<Setting>& settings, const std::vector<OpenSection>& open_sections) {
  std::unordered_map<std::string, std::size_t> first_lines;
  for (const auto& setting : settings) {
    if (setting.place.line == 0) continue;
    const auto holds = [&](const OpenSection& open) {
      return config::same_name(open.name, config::section_of(setting.name));
    };
    const bool keeps_case = std::any_of(open_sections.begin(), open_sections.end(), holds);
    const auto [first, is_new] =
        first_lines.emplace(keeps_case ? setting.name : lower_case(setting.name), setting.place.line);
    if (!is_new) {
      throw InputError(Place{setting.place.source, setting.place.line},
                       fmt::format("{} is set twice: here and on line {}", setting.name, first->second));
    }
  }
}

}  // namespace continuo::cli
