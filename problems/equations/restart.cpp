#include "problems/equations/restart.hpp"

#include <fmt/format.h>

namespace continuo::expression {
namespace {

Values stored_values(const StoredPoint& point, const std::string& member) {
  Values values;
  const auto found = point.result.find(member);
  if (found == point.result.end() || !found->is_object()) return values;
  for (const auto& entry : found->get_ref<const Json::object_t&>()) {
    if (entry.second.is_number()) values[entry.first] = entry.second.get<double>();
  }
  return values;
}

}  // namespace

Values held_values(const StoredPoint& point, const std::string& parameter) {
  Values held = stored_values(point, "held");
  held[point.parameter_name] = point.parameter;
  const Values constants = stored_values(point, "constants");
  if (const auto found = constants.find(parameter); found != constants.end()) held.insert(*found);
  return held;
}

void warn_of_changed_constants(Model& model, const StoredPoint& point) {
  for (const auto& [name, earlier] : stored_values(point, "constants")) {
    const auto found = model.constants.find(name);
    if (found == model.constants.end() || found->second == earlier) continue;
    model.warnings.push_back(fmt::format(
        "the constant '{}' is {}, but was {} in the earlier result, whose point is thus only a guess", name,
        found->second, earlier));
  }
}

}  // namespace continuo::expression
