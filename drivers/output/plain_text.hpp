#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "framework/config/result.hpp"

// Text for a person at a terminal.

namespace continuo::output {

using Rows = std::vector<std::vector<std::string>>;

/// The text with control characters other than line breaks and tabs replaced, so that a label from a file
/// cannot steer the terminal.
std::string printable(std::string_view text);

/// Left-aligned columns, two blanks apart.
std::string columns(const Rows& rows, std::string_view indent = {});

/// Breaks a paragraph into lines that each begin with the prefix.
std::string wrapped(std::string_view text, std::string_view prefix);

/// Such as "3.2 ms" or "14 s".
std::string duration_text(double seconds);

/// The module's lines, then the counts and times.
std::string summary_text(const Result& result, double solve_seconds);

}  // namespace continuo::output
