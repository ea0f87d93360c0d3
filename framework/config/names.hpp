#pragma once

#include <string_view>

#include "framework/text/lines.hpp"

// How the names of sections, keys and strategies are compared and taken apart.

namespace continuo::config {

inline bool same_name(std::string_view a, std::string_view b) {
  return a.size() == b.size() && lower_case(a) == lower_case(b);
}

/// The two parts of "section.key". A name with no dot is a key in no section.
inline std::string_view section_of(std::string_view name) {
  const auto dot = name.find('.');
  return dot == std::string_view::npos ? std::string_view{} : name.substr(0, dot);
}
inline std::string_view key_of(std::string_view name) { return name.substr(name.find('.') + 1); }

}  // namespace continuo::config
