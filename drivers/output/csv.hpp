#pragma once

#include <string>
#include <string_view>

#include "framework/config/result.hpp"

namespace continuo::output {

/// One field of a CSV file, quoted where needed. Text that a spreadsheet would run as a formula gets a
/// leading apostrophe.
std::string csv_field(std::string_view text);

/// A row for each point of each branch.
std::string path_csv(const Diagram& diagram);
/// A row for each step.
std::string path_csv(const std::vector<StepRecord>& steps);
/// A row for each entry, under its label or else its 1-based index.
std::string vector_csv(const LabelledVector& vector);

}  // namespace continuo::output
