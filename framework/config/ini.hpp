#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "framework/config/settings.hpp"
#include "framework/text/text.hpp"

namespace continuo::config {

/// A configuration file as it was written. Repeated keys are all kept, and no name has been checked.
struct IniFile {
  std::vector<Setting> entries{};
  std::vector<std::string> warnings{};
};

/// Throws InputError, with the line, on what is neither a section, a setting nor a comment.
IniFile parse_ini(Text text, const std::filesystem::path& folder);

/// Reads a file, or standard input for "-".
IniFile read_ini(const std::filesystem::path& file);

/// A value as it must stand after "key = " to be read back.
std::string ini_value(std::string_view value);

}  // namespace continuo::config
