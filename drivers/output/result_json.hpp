#pragma once

#include <string_view>

#include "framework/config/result.hpp"

namespace continuo::output {

inline constexpr int result_schema = 1;

std::string_view to_string(Status status);

/// The result as docs/results.md describes it. The module's fields are moved into it.
Json result_json(Result& result, std::string_view problem, Json settings, double solve_seconds);

}  // namespace continuo::output
