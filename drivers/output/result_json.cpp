#include "drivers/output/result_json.hpp"

#include <utility>

#include "framework/config/json_forms.hpp"

namespace continuo::output {
namespace {

Json steps_json(const std::vector<StepRecord>& steps) {
  Json list = Json::array();
  for (const auto& step : steps) {
    list.push_back({{"parameter", step.parameter}, {"size", step.size}, {"iterations", step.iterations}});
  }
  return list;
}

/// A module cannot displace the members that every result has.
void move_new_members(Json members, Json& json) {
  if (!members.is_object()) return;
  for (auto member = members.begin(); member != members.end(); ++member) {
    if (!json.contains(member.key())) json[member.key()] = std::move(*member);
  }
}

}  // namespace

std::string_view to_string(Status status) {
  switch (status) {
    case Status::ok: return "ok";
    case Status::failed: return "failed";
    case Status::interrupted: break;
  }
  return "interrupted";
}

Json result_json(Result& result, std::string_view problem, Json settings, double solve_seconds) {
  Json json = {{"schema", result_schema},
               {"problem", problem},
               {"status", to_string(result.status)},
               {"message", result.message},
               {"warnings", result.warnings},
               {"counts", to_json(result.counts)},
               {"seconds", {{"read", result.read_seconds}, {"solve", solve_seconds}}}};
  Json curves = result.diagram ? to_json(*result.diagram) : Json::object();
  // An ordered object would copy its members, a million numbers each, whenever it grew.
  json.get_ref<Json::object_t&>().reserve(json.size() + result.fields.size() + curves.size() + 2);
  json["settings"] = std::move(settings);
  move_new_members(std::exchange(result.fields, Json::object()), json);
  move_new_members(std::move(curves), json);
  if (!result.steps.empty()) json["steps"] = steps_json(result.steps);
  return json;
}

}  // namespace continuo::output
