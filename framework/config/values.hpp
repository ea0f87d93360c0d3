#pragma once

#include <string>

#include "framework/config/settings.hpp"

namespace continuo::config {

/// Reads a setting as its key's type. Throws InputError if it is malformed or out of bounds.
Value parse_value(const KeyInfo& key, const Setting& setting);

/// What a key takes, for a person: "a number > 0", "up, down or both".
std::string accepted_values(const KeyInfo& key);

}  // namespace continuo::config
