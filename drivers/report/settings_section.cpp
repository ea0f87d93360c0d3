#include <fmt/format.h>

#include "drivers/report/sections.hpp"

namespace continuo::report {
namespace {

std::string as_typed(const Json& value) {
  if (value.is_string()) {
    const auto words = value.get<std::string>();
    const bool could_start_comment = words.find_first_of("#;") != std::string::npos;
    return could_start_comment && words.find('\n') == std::string::npos ? '"' + words + '"' : words;
  }
  if (value.is_boolean()) return value.get<bool>() ? "true" : "false";
  return value.is_number_integer() ? value.dump() : fmt::format("{}", value.get<double>());
}

/// Numbers share a line. A key that holds several texts is repeated.
std::string configuration_lines(const std::string& key, const Json& value) {
  if (value.is_null()) return "";
  if (!value.is_array()) return fmt::format("{} = {}\n", key, as_typed(value));
  std::string lines;
  for (const Json& item : value) {
    if (!lines.empty()) lines += item.is_string() ? '\n' : ' ';
    if (lines.empty() || item.is_string()) lines += key + " = ";
    lines += as_typed(item);
  }
  return lines.empty() ? lines : lines + '\n';
}

}  // namespace

Html settings_section(const Json& result) {
  constexpr std::size_t most_bytes = 100'000;
  if (!result.contains("settings") || result["settings"].is_null()) return {};
  std::string configuration;
  for (const auto& group : result["settings"].get_ref<const Json::object_t&>()) {
    std::string lines;
    for (const auto& key : group.second.get_ref<const Json::object_t&>()) {
      lines += configuration_lines(key.first, key.second);
    }
    if (!lines.empty())
      configuration += fmt::format("{}[{}]\n{}", configuration.empty() ? "" : "\n", group.first, lines);
  }
  Html all = note(configuration.size() > most_bytes
                      ? "These are cut short. The result has them in full."
                      : "To repeat the run, save these and give the file to continuo run.");
  return section("Settings", all += element("pre", text(configuration, most_bytes)));
}

}  // namespace continuo::report
