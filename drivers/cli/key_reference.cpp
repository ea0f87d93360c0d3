#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "drivers/cli/catalog.hpp"
#include "drivers/output/plain_text.hpp"
#include "framework/config/values.hpp"

namespace continuo::cli {
namespace {

constexpr std::string_view reference_preface = R"(# Keys

Every key, as it is declared in the code. [configuration.md](configuration.md) says how to set them. A problem's own
defaults replace the shared ones, and a key that you set wins over both.

`continuo describe --markdown > docs/keys.md` writes this page; edit the declarations instead.
)";

/// Escapes what Markdown would take for a table's rule or for emphasis, outside code spans.
std::string markdown_text(std::string_view text) {
  std::string escaped;
  bool in_code = false;
  for (const char c : text) {
    in_code = in_code != (c == '`');
    if (c == '|' || (!in_code && (c == '*' || c == '<'))) escaped += '\\';
    escaped += c == '\n' ? ' ' : c;
  }
  return escaped;
}

std::string key_row(const KeyInfo& key) {
  return fmt::format("| `{}` | {} | {} | {} |\n", key.name, markdown_text(config::accepted_values(key)),
                     key.fallback.empty() ? "" : '`' + key.fallback + '`', markdown_text(key.help));
}

/// A row that an earlier topic has given is only named.
std::string key_table(const Topic& topic, std::vector<std::string>& earlier_rows) {
  std::string rows;
  std::vector<std::string> repeated;
  for (const auto& key : topic.keys) {
    const std::string row = key_row(key);
    if (std::find(earlier_rows.begin(), earlier_rows.end(), row) != earlier_rows.end()) {
      repeated.push_back('`' + key.name + '`');
    } else {
      rows += earlier_rows.emplace_back(row);
    }
  }
  for (const auto& section : topic.sections) {
    rows += fmt::format("| `[{}]` | your own keys | | {} |\n", section.name, markdown_text(section.help));
  }
  std::string text = rows.empty() ? "" : "\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n" + rows;
  if (!repeated.empty())
    text += '\n' + output::wrapped(fmt::format("As above: {}.", fmt::join(repeated, ", ")), "");
  return text;
}

}  // namespace

std::string key_reference(const Registry& registry) {
  std::string page{reference_preface};
  std::string kind;
  std::vector<std::string> earlier_rows;
  for (const Topic& topic : all_topics(registry)) {
    if (std::exchange(kind, topic.kind) != topic.kind) {
      page += fmt::format("\n## {}{}s\n", static_cast<char>(std::toupper(kind.front())), kind.substr(1));
    }
    page +=
        kind == "section" ? fmt::format("\n### [{}]\n", topic.name) : fmt::format("\n### {}\n", topic.name);
    if (!topic.help.empty()) page += '\n' + output::wrapped(markdown_text(topic.help), "");
    page += key_table(topic, earlier_rows);
    std::vector<std::string> defaults;
    for (const auto& key : topic.defaults)
      defaults.push_back(fmt::format("`{} = {}`", key.name, key.fallback));
    if (!defaults.empty()) page += fmt::format("\nIts defaults: {}.\n", fmt::join(defaults, ", "));
  }
  return page;
}

}  // namespace continuo::cli
