#include "framework/config/json_forms.hpp"

#include <fmt/core.h>

#include "framework/core/input_error.hpp"

namespace continuo {
namespace {

/// JSON has null for a number that is not finite.
double number_from_json(const Json& json) { return json.is_null() ? arma::datum::nan : json.get<double>(); }

template <class T>
std::optional<T> optional_member(const Json& json, const char* name) {
  return json.contains(name) ? std::optional{json.at(name).get<T>()} : std::nullopt;
}

arma::vec vector_member(const Json& json, const char* name) {
  return json.contains(name) ? vector_from_json(json.at(name)) : arma::vec{};
}

/// The value, from the first up to `last`, that has this name.
template <class Enum>
Enum enum_from_json(const Json& json, Enum last) {
  const auto name = json.get<std::string>();
  for (int value = 0; value <= static_cast<int>(last); ++value) {
    if (to_string(static_cast<Enum>(value)) == name) return static_cast<Enum>(value);
  }
  throw InputError(fmt::format("'{}' is no kind of event or end", name));
}

Json curve_point_json(const CurvePoint& point) {
  Json json = Json::object();
  json["parameter"] = point.parameter;
  if (!point.state.empty()) json["state"] = to_json(point.state);
  json["norm"] = point.norm;
  if (point.unstable) json["unstable"] = *point.unstable;
  json["step"] = point.step;
  json["iterations"] = point.iterations;
  if (point.event) json["event"] = *point.event;
  return json;
}

CurvePoint curve_point_from_json(const Json& json) {
  return {.parameter = json.at("parameter").get<double>(),
          .state = vector_member(json, "state"),
          .norm = number_from_json(json.at("norm")),
          .unstable = optional_member<int>(json, "unstable"),
          .step = optional_member<double>(json, "step").value_or(0),
          .iterations = optional_member<int>(json, "iterations").value_or(0),
          .event = optional_member<std::size_t>(json, "event")};
}

Json event_json(const Event& event) {
  Json json = Json::object();
  json["type"] = to_string(event.type);
  json["label"] = event.label;
  json["parameter"] = event.parameter;
  json["state"] = to_json(event.state);
  if (event.frequency) json["frequency"] = *event.frequency;
  if (event.type == EventType::branch_point) {
    json["simple"] = event.simple;
    json["tangent"] = to_json(event.tangent);
  }
  return json;
}

Event event_from_json(const Json& json) {
  return {.type = enum_from_json(json.at("type"), EventType::user),
          .label = json.at("label").get<std::string>(),
          .parameter = json.at("parameter").get<double>(),
          .state = vector_from_json(json.at("state")),
          .frequency = optional_member<double>(json, "frequency"),
          .tangent = vector_member(json, "tangent"),
          .simple = optional_member<bool>(json, "simple").value_or(true)};
}

Json end_json(const BranchEnd& end) {
  Json json = Json::object();
  json["reason"] = to_string(end.reason);
  json["parameter"] = end.parameter;
  json["state"] = to_json(end.state);
  json["message"] = end.message;
  return json;
}

BranchEnd end_from_json(const Json& json) {
  return {enum_from_json(json.at("reason"), Termination::interrupted), json.at("parameter").get<double>(),
          vector_from_json(json.at("state")), optional_member<std::string>(json, "message").value_or("")};
}

}  // namespace

Json to_json(const arma::vec& values) { return Json::array_t(values.begin(), values.end()); }

arma::vec vector_from_json(const Json& json) {
  const auto& entries = json.get_ref<const Json::array_t&>();
  arma::vec values(entries.size());
  std::transform(entries.begin(), entries.end(), values.begin(), number_from_json);
  return values;
}

Json to_json(const Counts& counts) {
  Json json = Json::object();
  json["steps"] = counts.steps;
  json["rejected_steps"] = counts.rejected_steps;
  json["newton_iterations"] = counts.newton_iterations;
  json["linear_solves"] = counts.linear_solves;
  return json;
}

Counts counts_from_json(const Json& json) {
  const auto count = [&](const char* name) { return json.at(name).get<std::size_t>(); };
  return {count("steps"), count("rejected_steps"), count("newton_iterations"), count("linear_solves")};
}

Json to_json(const PathState<double>& path) {
  Json json = Json::object();
  json["x"] = to_json(path.current.x);
  json["tangent"] = to_json(path.current.tangent);
  json["previous_x"] = to_json(path.previous.x);
  json["previous_tangent"] = to_json(path.previous.tangent);
  json["step"] = path.step;
  if (path.last_iterations) json["last_iterations"] = *path.last_iterations;
  json["magnitudes"] = to_json(path.magnitudes);
  json["lowest"] = to_json(path.lowest);
  json["highest"] = to_json(path.highest);
  json["zoomed"] = path.zoomed;
  json["max_norm"] = path.max_norm;
  json["counts"] = to_json(path.counts);
  return json;
}

PathState<double> path_state_from_json(const Json& json) {
  const auto vector = [&](const char* name) { return vector_from_json(json.at(name)); };
  return {.current = {vector("x"), vector("tangent")},
          .previous = {vector("previous_x"), vector("previous_tangent")},
          .step = json.at("step").get<double>(),
          .last_iterations = optional_member<int>(json, "last_iterations"),
          .magnitudes = vector("magnitudes"),
          .lowest = vector("lowest"),
          .highest = vector("highest"),
          .zoomed = json.at("zoomed").get<bool>(),
          .max_norm = number_from_json(json.at("max_norm")),
          .counts = counts_from_json(json.at("counts"))};
}

Json to_json(const Branch& branch) {
  Json json = Json::object();
  if (!branch.origin.empty()) json["origin"] = branch.origin;
  Json& events = json["events"] = Json::array();
  for (const Event& event : branch.events) events.push_back(event_json(event));
  if (branch.begin) json["begin"] = end_json(*branch.begin);
  json["end"] = end_json(branch.end);
  json["counts"] = to_json(branch.counts);
  Json& points = json["points"] = Json::array();
  for (const CurvePoint& point : branch.points) points.push_back(curve_point_json(point));
  return json;
}

Branch branch_from_json(const Json& json) {
  Branch branch{.end = end_from_json(json.at("end")),
                .origin = optional_member<std::string>(json, "origin").value_or(""),
                .counts = json.contains("counts") ? counts_from_json(json.at("counts")) : Counts{}};
  if (json.contains("begin")) branch.begin = end_from_json(json.at("begin"));
  for (const Json& event : json.at("events")) branch.events.push_back(event_from_json(event));
  for (const Json& point : json.at("points")) {
    const std::optional<std::size_t> event = branch.points.emplace_back(curve_point_from_json(point)).event;
    if (event && *event >= branch.events.size()) throw InputError("a point names an event that is not there");
  }
  return branch;
}

Json to_json(const Diagram& diagram) {
  Json json = Json::object();
  json["parameter"] = diagram.parameter_name;
  json["unknowns"] = diagram.unknown_names;
  Json& detectors = json["detectors"] = Json::array();
  for (const EventType type : diagram.detectors) detectors.emplace_back(to_string(type));
  Json& branches = json["branches"] = Json::array();
  for (const Branch& branch : diagram.branches) branches.push_back(to_json(branch));
  return json;
}

Diagram diagram_from_json(const Json& json) {
  Diagram diagram{.parameter_name = json.at("parameter").get<std::string>(),
                  .unknown_names = json.at("unknowns").get<std::vector<std::string>>()};
  for (const Json& type : json.at("detectors"))
    diagram.detectors.push_back(enum_from_json(type, EventType::user));
  for (const Json& branch : json.at("branches")) diagram.branches.push_back(branch_from_json(branch));
  return diagram;
}

}  // namespace continuo
