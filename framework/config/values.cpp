#include "framework/config/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"
#include "framework/text/lines.hpp"
#include "framework/text/numbers.hpp"
#include "framework/text/text.hpp"

namespace continuo::config {
namespace {

[[noreturn]] void refuse_value(const KeyInfo& key, const Setting& setting, std::string_view hint = {}) {
  throw InputError(setting.place, fmt::format("{} must be {}, not {}{}", key.name, accepted_values(key),
                                              excerpt(setting.value), hint));
}

/// Whether the comma could as well set off thousands, as in 1,500.
bool may_group_thousands(std::string_view text) {
  const auto comma = text.find(',');
  return text.size() == comma + 4 && text.find_first_of("123456789") < comma &&
         text.find_first_not_of("0123456789", comma + 1) == std::string_view::npos;
}

/// A number, or a fraction such as 1/3.
std::optional<double> number_or_fraction(std::string_view text) {
  if (text.find(',') != std::string_view::npos) {
    return may_group_thousands(text) ? std::nullopt : parse_real(text, DecimalMark::comma);
  }
  const auto slash = text.find('/');
  if (slash == std::string_view::npos) return parse_real(text);
  const auto top = parse_real(trim(text.substr(0, slash)));
  const auto bottom = parse_real(trim(text.substr(slash + 1)));
  if (!top || !bottom || *bottom == 0) return std::nullopt;
  return *top / *bottom;
}

bool within(const Bounds& bounds, double value) {
  return (bounds.excludes_low ? value > bounds.low : value >= bounds.low) && value <= bounds.high;
}

double real_value(const KeyInfo& key, const Setting& setting, std::string_view text) {
  const auto number = number_or_fraction(text);
  if (number && within(key.bounds, *number)) return *number;
  const bool comma = !number && text.find(',') != std::string_view::npos;
  refuse_value(key, setting, comma ? "; write a decimal point, and no thousands separator" : "");
}

std::int64_t integer_value(const KeyInfo& key, const Setting& setting) {
  const auto number = parse_integer(trim(setting.value));
  if (!number || !within(key.bounds, static_cast<double>(*number))) refuse_value(key, setting);
  return *number;
}

std::vector<double> real_list(const KeyInfo& key, const Setting& setting) {
  std::string_view text = trim(setting.value);
  if ((text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')'))) {
    text = trim(text.substr(1, text.size() - 2));
  }
  // Beside semicolons, a comma is a decimal mark.
  const std::string_view separators = text.find(';') == std::string_view::npos ? " \t\n," : " \t\n;";
  std::vector<double> numbers;
  bool bare_comma = false;
  bool other_separator = false;
  while (!text.empty()) {
    const auto end = std::min(text.find_first_of(separators), text.size());
    const auto next = std::min(text.find_first_not_of(separators, end), text.size());
    const std::string_view gap = text.substr(end, next - end);
    if (std::count(gap.begin(), gap.end(), ',') > 1) refuse_value(key, setting, "; an entry is missing");
    if (next < text.size()) (gap == "," ? bare_comma : other_separator) = true;
    numbers.push_back(real_value(key, setting, text.substr(0, end)));
    text.remove_prefix(next);
  }
  // "0,5 1,5" is two numbers with decimal commas, or four.
  if (bare_comma && other_separator) {
    refuse_value(key, setting, "; write decimal points, and separate all the numbers in the same way");
  }
  return numbers;
}

bool flag_value(const KeyInfo& key, const Setting& setting) {
  const std::string word = lower_case(trim(setting.value));
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  refuse_value(key, setting);
}

std::string chosen_word(const KeyInfo& key, const Setting& setting) {
  const std::string_view word = trim(setting.value);
  for (const auto& choice : key.choices) {
    if (same_name(choice, word)) return choice;
  }
  const auto nearest = nearest_name(word, key.choices);
  refuse_value(key, setting, nearest ? fmt::format("; did you mean '{}'?", *nearest) : "");
}

std::filesystem::path path_value(const KeyInfo& key, const Setting& setting) {
  // These two name no file: standard input, and the generated tensor.
  if (setting.value == "-") return setting.value;
  if (key.name == "problem.input" && same_name(setting.value, "random")) return "random";
  // The shell leaves a tilde alone after "=", and never sees one in a file.
  const char* home = std::getenv("HOME");
  if (home != nullptr && setting.value.starts_with("~/")) return home + setting.value.substr(1);
  auto path = setting.folder / setting.value;
  if (setting.value.find('\\') == std::string::npos) return path;
  // A configuration written on Windows.
  std::string slashed = setting.value;
  std::replace(slashed.begin(), slashed.end(), '\\', '/');
  std::error_code ignored;
  const bool portable = !exists(path, ignored) && exists((setting.folder / slashed).parent_path(), ignored);
  if (portable) path = setting.folder / slashed;
  return path;
}

std::string bounds_text(const Bounds& bounds) {
  const bool has_low = bounds.low > std::numeric_limits<double>::lowest();
  const bool has_high = bounds.high < std::numeric_limits<double>::max();
  if (has_low && has_high) {
    return fmt::format(" in {}{}, {}]", bounds.excludes_low ? '(' : '[', bounds.low, bounds.high);
  }
  if (has_low) return fmt::format(" {} {}", bounds.excludes_low ? ">" : ">=", bounds.low);
  return has_high ? fmt::format(" <= {}", bounds.high) : "";
}

}  // namespace

Value parse_value(const KeyInfo& key, const Setting& setting) {
  switch (key.type) {
    case ValueType::flag: return flag_value(key, setting);
    case ValueType::integer: return integer_value(key, setting);
    case ValueType::real: return real_value(key, setting, trim(setting.value));
    case ValueType::reals: return real_list(key, setting);
    case ValueType::path: return path_value(key, setting);
    case ValueType::choice: return chosen_word(key, setting);
    case ValueType::text: break;
  }
  return setting.value;
}

std::string accepted_values(const KeyInfo& key) {
  switch (key.type) {
    case ValueType::flag: return "true or false";
    case ValueType::integer: return "a whole number" + bounds_text(key.bounds);
    case ValueType::real: return "a number" + bounds_text(key.bounds);
    case ValueType::reals: return "a list of numbers" + bounds_text(key.bounds);
    case ValueType::path: return "a path";
    case ValueType::choice:
      if (key.choices.size() < 2) return fmt::format("{}", fmt::join(key.choices, ""));
      return fmt::format("{} or {}", fmt::join(key.choices.begin(), key.choices.end() - 1, ", "),
                         key.choices.back());
    case ValueType::text: break;
  }
  return "text";
}

}  // namespace continuo::config
