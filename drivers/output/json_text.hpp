#pragma once

#include <string>

#include "framework/config/result.hpp"

namespace continuo::output {

/// JSON for a file: indented, with each array of plain values on one line. Numbers read back exactly; one
/// that is not finite is null. Bytes that are not UTF-8 become U+FFFD.
std::string json_text(const Json& json);

/// Appends the shortest digits that read back as this number.
void append_number(std::string& out, double number);

}  // namespace continuo::output
