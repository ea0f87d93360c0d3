#pragma once

#include <string>

#include "framework/config/result.hpp"

// A sweep's table. Its rows are JSON objects, as docs/results.md describes them under `runs`.

namespace continuo::output {

/// The part of a run's result that goes into its row. Its `answer` holds the result's plain numbers, the
/// parameter of each event, and how the first branch ended, so a plug-in's problem needs no code here.
Json sweep_row(const Json& result);

/// A row for a run that gave no result.
Json empty_sweep_row(const std::string& status, const std::string& message);

/// Every column.
std::string sweep_csv(const Json& rows);
/// The columns that fit a terminal.
std::string sweep_text(const Json& rows);

}  // namespace continuo::output
