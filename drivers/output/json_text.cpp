#include "drivers/output/json_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace continuo::output {
namespace {

void append_json_string(std::string& out, const std::string& text) {
  const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), plain)) {
    out.append(1, '"').append(text).push_back('"');
  } else {
    out += Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
  }
}

void append_json_real(std::string& out, double number) {
  if (!std::isfinite(number)) {
    out += "null";
    return;
  }
  const std::size_t start = out.size();
  append_number(out, number);
  // Keeps it a real for readers that tell 1 from 1.0, and keeps the sign of -0.
  if (out.find_first_of(".e", start) == std::string::npos) out += ".0";
}

bool holds_only_plain_values(const Json& json) {
  return std::all_of(json.begin(), json.end(), [](const Json& item) { return item.is_primitive(); });
}

/// Whether a value goes on one line: an array of plain values, or a short record within an array, such as a
/// point.
bool is_flat(const Json& json, bool in_array) {
  if (json.is_array()) return holds_only_plain_values(json);
  const auto brief = [](const Json& member) {
    return member.is_primitive() ||
           (member.is_array() && member.size() <= 8 && holds_only_plain_values(member));
  };
  return json.empty() || (in_array && std::all_of(json.begin(), json.end(), brief));
}

void append_json(std::string& out, const Json& json, std::size_t depth, bool in_array) {
  if (json.is_number_float()) return append_json_real(out, json.get<double>());
  if (json.is_string()) return append_json_string(out, json.get_ref<const std::string&>());
  if (json.is_primitive()) {
    out += json.dump();
    return;
  }
  const bool flat = is_flat(json, in_array);
  out += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) out += flat ? ", " : ",";
    if (!flat) out.append(1, '\n').append(2 * depth + 2, ' ');
    if (json.is_object()) {
      append_json_string(out, item.key());
      out += ": ";
    }
    append_json(out, *item, depth + 1, json.is_array());
  }
  if (!flat) out.append(1, '\n').append(2 * depth, ' ');
  out += json.is_array() ? ']' : '}';
}

}  // namespace

void append_number(std::string& out, double number) {
  std::array<char, 32> digits{};
  out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

std::string json_text(const Json& json) {
  std::string out;
  append_json(out, json, 0, false);
  out += '\n';
  return out;
}

}  // namespace continuo::output
