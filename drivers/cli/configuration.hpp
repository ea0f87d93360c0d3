#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/cli/arguments.hpp"
#include "framework/config/registry.hpp"

namespace continuo::cli {

/// What a file and the flags say together, before any key is checked.
struct Configuration {
  std::optional<std::filesystem::path> file{};
  /// The file's entries and then the flags', without those below.
  std::vector<Setting> settings{};
  std::vector<Setting> plugins{};
  /// The entries of [sweep], each under the name of the key that it varies.
  std::vector<Setting> sweep{};
  std::vector<std::string> warnings{};
};

Configuration configure(const Arguments& arguments, const std::optional<std::filesystem::path>& file = {});

/// The configuration of `run CONFIG`, `compare CONFIG` or `PROBLEM [INPUT]`.
Configuration configure_run(const Arguments& arguments);

/// Sets a key that an operand stands for. Throws InputError if a flag sets it too.
void set_from_operand(Configuration& configuration, const std::string& name, const std::string& value);

/// The files that plugins.load names.
std::vector<std::filesystem::path> plugin_files(const Configuration& configuration);

/// The built-in modules and strategies, and those of the configuration's plug-ins.
Registry load_registry(const Configuration& configuration);

/// Throws InputError if two lines of a file set one key. The keys of `open_sections` keep their case.
void refuse_repeats(const std::vector<Setting>& settings, const std::vector<OpenSection>& open_sections);

}  // namespace continuo::cli
