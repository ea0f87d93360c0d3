#include <fmt/format.h>

#include <algorithm>

#include "drivers/cli/command_line.hpp"
#include "drivers/cli/commands.hpp"
#include "drivers/output/json_text.hpp"
#include "drivers/output/plain_text.hpp"
#include "framework/text/lines.hpp"
#include "framework/text/text.hpp"

namespace continuo::cli {
namespace {

/// Found from the program's own place, so that an installation can be moved.
std::filesystem::path examples_folder() {
  const auto programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const char* relative : {CONTINUO_EXAMPLES_FROM_PROGRAM, "../share/continuo/examples"}) {
    if (is_directory(programs / relative)) return canonical(programs / relative);
  }
  throw InputError(fmt::format("the examples are not installed in {}",
                               (programs / CONTINUO_EXAMPLES_FROM_PROGRAM).lexically_normal().string()));
}

std::string opening_comment(const std::filesystem::path& file) {
  const Text text = read_text(file);
  const std::string_view line = text.view().substr(0, text.view().find('\n'));
  return line.starts_with('#') ? std::string{trim(line.substr(1))} : "";
}

}  // namespace

int examples_command(Session& session) {
  const std::filesystem::path folder = examples_folder();
  output::Rows rows;
  for (const auto& entry : std::filesystem::recursive_directory_iterator{folder}) {
    const std::filesystem::path& file = entry.path();
    const bool needs_building = exists(file.parent_path() / "CMakeLists.txt");
    if (file.extension() == ".ini" && !needs_building)
      rows.push_back({file.lexically_relative(folder), opening_comment(file)});
  }
  std::sort(rows.begin(), rows.end());
  Json json = Json::object();
  json["folder"] = folder.string();
  json["examples"] = Json::object();
  for (const auto& row : rows) json["examples"][row.front()] = row.back();
  session.console.print(session.arguments.json ? output::json_text(json)
                                               : fmt::format("{}\nRun one with: continuo run {}/NAME\n",
                                                             output::columns(rows), folder.string()));
  return exit_status::solved;
}

}  // namespace continuo::cli
