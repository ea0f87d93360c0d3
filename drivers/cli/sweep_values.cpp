#include "drivers/cli/sweep_values.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "framework/text/lines.hpp"
#include "framework/text/numbers.hpp"
#include "framework/text/text.hpp"

namespace continuo::cli {
namespace {

using Words = std::vector<std::string>;

/// Splits at any of the separators that stand outside brackets and double quotes, and drops empty parts.
Words split_outside_brackets(std::string_view text, std::string_view separators) {
  Words parts;
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0, begin = 0; at <= text.size(); ++at) {
    if (at == text.size() || (depth <= 0 && !quoted && separators.find(text[at]) != std::string_view::npos)) {
      if (const auto part = trim(text.substr(begin, at - begin)); !part.empty()) parts.emplace_back(part);
      begin = at + 1;
    } else if (text[at] == '"') {
      quoted = !quoted;
    } else if (!quoted) {
      depth += static_cast<int>(text[at] == '(' || text[at] == '[') -
               static_cast<int>(text[at] == ')' || text[at] == ']');
    }
  }
  return parts;
}

bool all_numbers(const Words& words) {
  return std::all_of(words.begin(), words.end(),
                     [](const std::string& word) { return parse_real(word).has_value(); });
}

/// `FROM to TO step SIZE` or `FROM to TO count N`; whole numbers may leave out `step 1`.
Words range_values(const Words& words, const Setting& entry) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(entry.place, fmt::format("the range '{}' {}", fmt::join(words, " "), cause));
  };
  const bool bare = words.size() == 3 && parse_integer(words[0]) && parse_integer(words[2]);
  const std::string kind = words.size() == 5 ? lower_case(words[3]) : "";
  if (!bare && ((kind != "step" && kind != "count") || !all_numbers({words[2], words[4]}))) {
    throw refusal("must read 'FROM to TO step SIZE' or 'FROM to TO count N'");
  }
  const double from = parse_real(words[0]).value_or(0);
  const double to = parse_real(words[2]).value_or(0);
  const double last = bare ? 1 : std::abs(parse_real(words[4]).value_or(0));
  const double intervals = kind == "count" ? last - 1 : std::floor(std::abs(to - from) / last + 1e-9);
  if (kind == "count" && (intervals < 1 || intervals != std::floor(intervals)))
    throw refusal("needs a whole count of 2 or more");
  if (!(intervals < static_cast<double>(most_sweep_runs)) || !std::isfinite(to - from + last))
    throw refusal("has too many values");
  const double step = kind == "count" ? (to - from) / intervals : std::copysign(last, to - from);
  Words values;
  for (int i = 0; i <= intervals; ++i) {
    // Rounds away what binary arithmetic adds, so that three steps of 0.1 from -0.3 give 0.
    const double value = from + i * step;
    values.push_back(fmt::format("{:.15g}", std::abs(value) < 1e-14 * std::abs(from) ? 0 : value));
  }
  return values;
}

/// The files that match, as paths from the entry's folder, with 2.tns before 10.tns.
Words matching_files(const std::string& pattern, const Setting& entry) {
  const bool rooted = entry.folder.empty() || pattern.starts_with('/') || pattern.starts_with("~/");
  const std::string folder = rooted ? "" : (entry.folder / "").string();
  std::string escaped;
  for (const char c : folder)
    escaped.append(std::string_view{"*?[\\"}.find(c) != std::string::npos ? 1 : 0, '\\').push_back(c);
  glob_t found{};
  glob((escaped + pattern).c_str(), GLOB_TILDE | GLOB_MARK, nullptr, &found);
  Words files;
  for (std::size_t i = 0; i < found.gl_pathc; ++i) {
    const std::string file = found.gl_pathv[i];
    if (!file.ends_with('/')) files.push_back(file.substr(folder.size()));
  }
  globfree(&found);
  if (files.empty())
    throw InputError(entry.place, fmt::format("no file matches {}", excerpt(folder + pattern)));
  std::sort(files.begin(), files.end(),
            [](const auto& a, const auto& b) { return strverscmp(a.c_str(), b.c_str()) < 0; });
  return files;
}

Words item_values(const std::string& item, const Setting& entry, ValueType type) {
  if (item.size() > 2 && item.starts_with('"') && item.find('"', 1) == item.size() - 1)
    return {item.substr(1, item.size() - 2)};
  if (type == ValueType::path) {
    std::error_code ignored;
    const bool pattern =
        item.find_first_of("*?[") != std::string::npos && !exists(entry.folder / item, ignored);
    return pattern ? matching_files(item, entry) : Words{item};
  }
  Words words = split_outside_brackets(item, " \t");
  if (words.size() > 1 && lower_case(words[1]) == "to" && parse_real(words[0]))
    return range_values(words, entry);
  if (const Words parts = split_outside_brackets(item, ":"); parts.size() > 1 && all_numbers(parts)) {
    throw InputError(entry.place, fmt::format("write the range {} as 'FROM to TO step SIZE'", excerpt(item)));
  }
  // Blanks separate values too, except within a list of numbers or an expression.
  const bool whole = type == ValueType::reals || (type == ValueType::text && !all_numbers(words));
  return whole ? Words{item} : words;
}

}  // namespace

std::vector<std::string> sweep_values(const Setting& entry, ValueType type) {
  // Beside semicolons, a comma belongs to its value.
  const bool semicolons = split_outside_brackets(entry.value, ";").size() > 1;
  const Words items = split_outside_brackets(entry.value, semicolons ? ";\n" : ",\n");
  Words values;
  for (const auto& item : items) {
    const Words more = item_values(item, entry, type);
    const bool numbers_in_blanks =
        more.size() > 1 && split_outside_brackets(item, " \t") == more && all_numbers(more);
    // "0,5 1,5" is two numbers with decimal commas, or four.
    if (numbers_in_blanks && !semicolons && entry.value.find(',') != std::string::npos) {
      throw InputError(entry.place, "write decimal points, and separate all the values in the same way");
    }
    values.insert(values.end(), more.begin(), more.end());
    if (values.size() > most_sweep_runs) break;
  }
  if (values.empty())
    throw InputError(entry.place, fmt::format("the sweep has no values for {}", entry.name));
  return values;
}

}  // namespace continuo::cli
