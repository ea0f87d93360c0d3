#include <fmt/core.h>

#include "framework/config/engine_keys.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"
#include "framework/curves/curve_module.hpp"
#include "framework/text/text.hpp"

namespace continuo {
namespace {

StoredPoint labelled_point(const Diagram& diagram, const std::string& label, const Place& place) {
  const auto point = [&](double parameter, const arma::vec& state) {
    return StoredPoint{diagram.parameter_name, parameter, diagram.unknown_names, state};
  };
  const Branch& first = diagram.branches.front();
  if (config::same_name(label, "end")) return point(first.end.parameter, first.end.state);
  if (config::same_name(label, "begin") && first.begin)
    return point(first.begin->parameter, first.begin->state);
  std::vector<std::string> labels{"end"};
  const Event* found = nullptr;
  for (const Branch& branch : diagram.branches) {
    for (const Event& event : branch.events) {
      if (event.label == label || (found == nullptr && config::same_name(event.label, label))) found = &event;
      labels.push_back(event.label);
    }
  }
  if (found != nullptr) return point(found->parameter, found->state);
  throw InputError(
      place, fmt::format("the earlier result has no point {}{}", excerpt(label), suggestion(label, labels)));
}

}  // namespace

std::optional<StoredPoint> stored_point(const Settings& settings) {
  const auto file = settings.find(keys::from_result);
  const auto label = settings.find(keys::from_label);
  if (!file && !label) return std::nullopt;
  if (!file || !label) {
    const KeyInfo& given = file ? static_cast<const KeyInfo&>(keys::from_result) : keys::from_label;
    throw InputError(settings.place(given), "path.from_result and path.from_label must be set together");
  }
  const Text text = read_text(*file);
  const Place place{text.source};
  try {
    const std::string_view content = text.view();
    Json result = Json::parse(content.data(), content.data() + content.size());
    if (!result.contains("branches") || result.at("branches").empty()) {
      throw InputError(place, "this result holds no curve to start from");
    }
    StoredPoint point = labelled_point(diagram_from_json(result), *label, settings.place(keys::from_label));
    result.erase("branches");
    point.result = std::move(result);
    return point;
  } catch (const Json::exception& error) {
    throw InputError(place, fmt::format("this is not a result of continuo: {}", error.what()));
  }
}

}  // namespace continuo
