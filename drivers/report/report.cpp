#include "drivers/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "drivers/report/sections.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/core/input_error.hpp"
#include "report_assets.hpp"

namespace continuo {
namespace report {
namespace {

constexpr std::size_t longest_message = 2000;

/// A number, a flag, a word or an interval; nothing for anything larger.
std::optional<Html> plain_value(const Json& value, int digits) {
  if (value.is_boolean()) return text(value.get<bool>() ? "yes" : "no");
  if (value.is_number_integer()) return text(value.dump());
  if (value.is_number()) return number(real(value), digits);
  if (value.is_string()) return text(value.get<std::string>());
  if (value.is_array() && value.size() == 2 && value[0].is_number() && value[1].is_number()) {
    return text(fmt::format("[{}, {}]", real(value[0]), real(value[1])));
  }
  return std::nullopt;
}

/// The result's small members, whichever module wrote them: the answer, and then the work that it took.
Html facts(const Json& result) {
  constexpr auto shown_elsewhere =
      std::to_array<std::string_view>({"schema", "problem", "status", "message", "settings", "parameter",
                                       "vector", "log_vector", "constants", "convergence_stride"});
  std::size_t room = 40;
  Html answer;
  Html work;
  const auto add = [&](Html& list, std::string name, const std::optional<Html>& value) {
    if (!value || room == 0) return;
    --room;
    std::replace(name.begin(), name.end(), '_', ' ');
    list += element("div", element("dt", text(name)) += element("dd", *value));
  };
  for (const auto& [name, value] : result.get_ref<const Json::object_t&>()) {
    if (std::find(shown_elsewhere.begin(), shown_elsewhere.end(), name) != shown_elsewhere.end()) continue;
    Html& list = name == "counts" || name == "seconds" ? work : answer;
    add(list, name, plain_value(value, 16));
    if (!value.is_object()) continue;
    for (const auto& [part, entry] : value.get_ref<const Json::object_t&>()) {
      add(list, name == "counts" ? part : fmt::format("{}: {}", name, part),
          plain_value(entry, name == "seconds" ? 3 : 12));
    }
  }
  return answer.markup.empty() && work.markup.empty()
             ? Html{}
             : element("section", element("dl", answer) += element("dl", work));
}

Html heading(const Json& result) {
  constexpr std::size_t most_warnings = 50;
  const auto status = result.at("status").get<std::string>();
  Html title = text(result.at("problem").get<std::string>());
  title += element("span", text(status), status == "ok" ? "status ok" : "status");
  Html all = element("h1", title);
  all += element("p", text(result.value("message", ""), longest_message));
  const auto warnings = elements(result, "warnings");
  for (const Json& warning : warnings.first(std::min(warnings.size(), most_warnings))) {
    all += element("p", text(warning.get<std::string>(), longest_message), "warning");
  }
  if (warnings.size() > most_warnings)
    all += note(fmt::format("{} more warnings.", warnings.size() - most_warnings));
  return element("header", all);
}

std::string page(const Json& result) {
  const Diagram diagram = elements(result, "branches").empty() ? Diagram{} : diagram_from_json(result);
  Html body;
  for (const Html& part :
       {heading(result), facts(result), spectrum_sections(result), diagram_sections(diagram),
        top_entries_section(result), convergence_section(result), steps_section(result, diagram),
        settings_section(result)}) {
    body += part;
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Continuo: {}</title>
<style>{}</style>
</head>
<body>
{}
<div id="ring" hidden></div><div id="tip" hidden></div>
<script>{}</script>
</body>
</html>
)",
                     text(result.at("problem").get<std::string>()).markup, page_style, body.markup,
                     page_script);
}

}  // namespace
}  // namespace report

std::string render_report(const Json& result) {
  if (!result.is_object() || !result.contains("schema")) {
    throw InputError("this is not a Continuo result: it has no member 'schema'");
  }
  if (result["schema"] != 1) throw InputError("this version of Continuo reads results of schema 1 only");
  try {
    return report::page(result);
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("the result is malformed: {}", error.what()));
  }
}

}  // namespace continuo
