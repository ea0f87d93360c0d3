#pragma once

#include <cmath>
#include <string>

#include "framework/config/json_forms.hpp"

namespace continuo::testing {

inline Json plain_result() { return {{"schema", 1}, {"problem", "anything"}, {"status", "ok"}}; }

/// The parabola t = 1 - x^2 with y = 7 x, from x = -1 to 1. It is stable up to its fold.
inline Diagram parabola(int half_points = 10) {
  Branch branch;
  for (int i = -half_points; i <= half_points; ++i) {
    const double x = static_cast<double>(i) / half_points;
    branch.points.push_back({1 - x * x, {x, 7 * x}, std::abs(7 * x), i > 0 ? 1 : 0, 0.1, 3});
    if (i == 0) branch.points.back().event = 0;
  }
  branch.events = {{EventType::fold, "LP1", 1, {0.0, 0.0}}};
  branch.end = {Termination::range, 0, {1.0, 7.0}};
  return {{branch}, {EventType::fold}, {}, "t", {"x", "y"}};
}

inline Json result_of(const Diagram& diagram) {
  Json result = plain_result();
  result.update(to_json(diagram));
  return result;
}

/// A result with `label` in every place where a user's text can stand.
inline Json result_labelled(const std::string& label) {
  Diagram diagram = parabola();
  diagram.parameter_name = diagram.unknown_names[0] = diagram.branches[0].origin = label;
  diagram.branches[0].events[0].label = label;
  Json result = result_of(diagram);
  result["problem"] = result["status"] = result["message"] = result[label] = label;
  result["warnings"] = result["labels"] = Json::array({label});
  result["vector"] = Json::array({1.0});
  result["settings"][label][label] = label;
  return result;
}

}  // namespace continuo::testing
