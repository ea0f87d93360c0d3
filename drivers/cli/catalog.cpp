#include "drivers/cli/catalog.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/output/plain_text.hpp"
#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"
#include "framework/config/values.hpp"

namespace continuo::cli {
namespace {

constexpr std::string_view sweep_help =
    "Runs the configuration once for each combination of values, in parallel, into one table. Each entry is "
    "a key "
    "and its values: `problem.gamma = 0, 10, 100`, `constants.B = 10 to 14 step 0.5`, `step.max = 0.1 to 0.5 "
    "count "
    "5` or `problem.input = data/*.tns`.";

std::string first_sentence(const std::string& help) {
  return help.substr(0, std::min(help.find(". "), help.find('\n')));
}

std::string listed(std::string_view heading, output::Rows rows) {
  for (auto& row : rows) {
    row.back() = first_sentence(row.back());
    if (row.back().ends_with('.')) row.back().pop_back();
  }
  return fmt::format("{}\n{}\n", heading, output::columns(rows, "  "));
}

std::vector<KeyInfo> own_defaults(const Module& module) {
  Settings settings;
  for (const auto& [name, value] : module.example) settings.set(name, value);
  if (module.defaults) module.defaults(settings);
  std::vector<KeyInfo> changed;
  for (KeyInfo key : shared_keys()) {
    const auto setting = settings.written(key);
    if (!setting || settings.set_by_user(key) || setting->value == key.fallback) continue;
    key.fallback = setting->value;
    changed.push_back(std::move(key));
  }
  return changed;
}

std::vector<Topic> section_topics() {
  std::vector<Topic> topics;
  for (const auto& key : shared_keys()) {
    const std::string section{config::section_of(key.name)};
    auto topic =
        std::find_if(topics.begin(), topics.end(), [&](const Topic& known) { return known.name == section; });
    if (topic == topics.end()) topic = topics.insert(topic, Topic{"section", section});
    topic->keys.push_back(key);
  }
  topics.push_back({"section", "sweep", std::string{sweep_help}});
  return topics;
}

std::vector<Topic> key_topics(const std::vector<Topic>& topics, std::string_view name) {
  std::vector<Topic> found;
  for (const auto& topic : topics) {
    for (const auto& key : topic.keys) {
      if (!config::same_name(key.name, name) && !config::same_name(config::key_of(key.name), name)) continue;
      found.push_back({topic.kind, topic.name, "", {key}});
    }
  }
  return found;
}

std::string key_text(const KeyInfo& key) {
  const std::string fallback = key.fallback.empty() ? "" : "; default " + key.fallback;
  return fmt::format("  {}  ({}{})\n{}", key.name, config::accepted_values(key), fallback,
                     output::wrapped(key.help, "      "));
}

}  // namespace

Json list_json(const Registry& registry) {
  Json lists = Json::object();
  lists["problems"] = Json::array();
  for (const auto& module : registry.modules()) lists["problems"].push_back(module.name);
  for (const auto& slot : strategy_slots) {
    Json& names = lists[std::string{slot.plural}] = Json::array();
    for (const auto& strategy : registry.strategies()) {
      if (strategy.kind == slot.kind) names.push_back(strategy.info.name);
    }
  }
  return lists;
}

std::string list_text(const Registry& registry) {
  output::Rows rows;
  for (const auto& module : registry.modules()) rows.push_back({module.name, module.help});
  std::string text = listed("problems (problem.type)", rows);
  for (const auto& slot : strategy_slots) {
    rows.clear();
    for (const auto& strategy : registry.strategies()) {
      if (strategy.kind == slot.kind) rows.push_back({strategy.info.name, strategy.info.help});
    }
    text += listed(fmt::format("{}s ({})", to_string(slot.kind), slot.key.name), rows);
  }
  return text + "`continuo describe NAME` says more.\n";
}

std::vector<Topic> all_topics(const Registry& registry) {
  std::vector<Topic> topics = section_topics();
  for (const auto& module : registry.modules()) {
    topics.push_back(
        {"problem", module.name, module.help, module.keys, module.sections, own_defaults(module)});
  }
  for (const auto& slot : strategy_slots) {
    for (const auto& strategy : registry.strategies()) {
      if (strategy.kind != slot.kind) continue;
      topics.push_back(
          {std::string{to_string(slot.kind)}, strategy.info.name, strategy.info.help, strategy.info.keys});
    }
  }
  return topics;
}

std::vector<Topic> find_topics(const Registry& registry, std::string_view name) {
  const std::vector<Topic> topics = all_topics(registry);
  std::vector<Topic> found;
  std::vector<std::string> known;
  for (const auto& topic : topics) {
    if (config::same_name(topic.name, name)) found.push_back(topic);
    known.push_back(topic.name);
    for (const auto& key : topic.keys) known.push_back(key.name);
  }
  if (found.empty()) found = key_topics(topics, name);
  if (!found.empty()) return found;
  const auto nearest = nearest_name(name, known);
  throw InputError(
      fmt::format("unknown problem, strategy or key '{}'; {}", name,
                  nearest ? fmt::format("did you mean '{}'?", *nearest) : "`continuo list` gives the names"));
}

Json topics_json(const std::vector<Topic>& topics) {
  Json list = Json::array();
  for (const auto& topic : topics) {
    Json entry = Json::object();
    entry["kind"] = topic.kind;
    entry["name"] = topic.name;
    entry["help"] = topic.help;
    entry["keys"] = Json::array();
    for (const auto& key : topic.keys) {
      Json& described = entry["keys"].emplace_back();
      described["name"] = key.name;
      described["values"] = config::accepted_values(key);
      described["default"] = key.fallback.empty() ? Json() : Json(key.fallback);
      described["help"] = key.help;
    }
    for (const auto& section : topic.sections) entry["sections"][section.name] = section.help;
    for (const auto& key : topic.defaults) entry["defaults"][key.name] = key.fallback;
    list.push_back(std::move(entry));
  }
  return {{"topics", std::move(list)}};
}

std::string topics_text(const std::vector<Topic>& topics) {
  std::string text;
  for (const auto& topic : topics) {
    text += fmt::format("{}{} ({})\n{}", text.empty() ? "" : "\n", topic.name, topic.kind,
                        output::wrapped(topic.help, "  "));
    if (!topic.help.empty() && !topic.keys.empty()) text += '\n';
    for (const auto& key : topic.keys) text += key_text(key);
    for (const auto& open : topic.sections)
      text += fmt::format("  [{}]\n{}", open.name, output::wrapped(open.help, "      "));
    if (!topic.defaults.empty()) text += "\n  Its defaults for the shared keys:\n";
    for (const auto& key : topic.defaults) text += fmt::format("    {} = {}\n", key.name, key.fallback);
  }
  return text;
}

}  // namespace continuo::cli
