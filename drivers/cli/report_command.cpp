#include <fmt/format.h>

#include "drivers/cli/command_line.hpp"
#include "drivers/cli/commands.hpp"
#include "drivers/cli/outputs.hpp"
#include "drivers/output/files.hpp"
#include "drivers/output/json_text.hpp"
#include "drivers/output/result_json.hpp"
#include "drivers/report/report.hpp"
#include "framework/text/lines.hpp"
#include "framework/text/text.hpp"

namespace continuo::cli {
namespace {

Json read_result(const std::filesystem::path& file) {
  constexpr int deepest = 64;
  const Text text = read_text(file);
  const auto shallow = [&](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > deepest)
      throw InputError(Place{text.source}, "not a result of Continuo: it is nested too deeply");
    return true;
  };
  Json result;
  try {
    result = Json::parse(text.view(), shallow);
  } catch (const Json::parse_error& error) {
    throw InputError(Place{text.source, line_at(text.view(), error.byte)},
                     "not a whole JSON file; a result is what output.result or --json writes");
  } catch (const Json::exception& error) {
    throw InputError(Place{text.source}, fmt::format("not a result of Continuo: {}", error.what()));
  }
  if (!result.is_object() || !result.contains("schema") || !result.contains("problem")) {
    throw InputError(Place{text.source}, "not a result of Continuo: it lacks 'schema' or 'problem'");
  }
  if (result["schema"] != output::result_schema) {
    throw InputError(Place{text.source},
                     fmt::format("the result has schema {}, but this program reads schema {}",
                                 excerpt(result["schema"].dump()), output::result_schema));
  }
  if (result.contains("sweep") && result.contains("runs")) {
    throw InputError(Place{text.source},
                     "this is a sweep's result; set output.report in the sweep for a report on each run");
  }
  return result;
}

}  // namespace

int report_command(Session& session) {
  if (session.communicator.rank() != 0) return exit_status::solved;
  const Arguments& arguments = session.arguments;
  if (!arguments.settings.empty())
    throw InputError(arguments.settings.front().place, "report takes no keys; name the page with -o");
  const std::filesystem::path source = arguments.operands.front();
  const std::filesystem::path page = arguments.output.value_or(
      source == "-" ? "-" : std::filesystem::path{source}.replace_extension(".html").string());
  check_outputs({{"the report", page}}, {{"the result", source}});
  const Json result = read_result(source);
  try {
    output::write_file(page, render_report(result));
  } catch (const Json::exception& error) {
    throw InputError(Place{source_name(source)},
                     fmt::format("the result is not as Continuo wrote it: {}", error.what()));
  }
  if (page != "-") {
    session.console.print(arguments.json ? output::json_text({{"report", page.string()}})
                                         : fmt::format("wrote {}\n", page.string()));
  }
  return exit_status::solved;
}

}  // namespace continuo::cli
