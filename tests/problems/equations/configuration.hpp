#pragma once

#include <sstream>
#include <string>

#include "framework/config/settings.hpp"

namespace continuo::testing {

/// The settings of an equations run in the parameter p, from `section.key=value` entries parted by ';'.
/// Entry k stands on line k of "test.ini", with its value in column 1.
inline Settings configure(const std::string& entries) {
  Settings settings;
  settings.set("problem.parameter", "p");
  std::istringstream in{entries};
  std::size_t line = 0;
  for (std::string entry; std::getline(in >> std::ws, entry, ';');) {
    const auto equals = entry.find('=');
    settings.set({entry.substr(0, equals), entry.substr(equals + 1), {"test.ini", ++line, 1}});
  }
  return settings;
}

}  // namespace continuo::testing
