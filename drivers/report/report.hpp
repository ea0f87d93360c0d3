#pragma once

#include <string>

#include "framework/config/result.hpp"

namespace continuo {

/// One self-contained HTML page for a JSON result. Its sections follow the fields that are present, so a
/// plug-in's result needs no code here. Throws InputError if the JSON is not a result.
std::string render_report(const Json& result);

}  // namespace continuo
