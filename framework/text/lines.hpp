#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace continuo {

/// A line without its line end, and its 1-based number.
struct Line {
  std::string_view text{};
  std::size_t number = 0;
};

/// Walks the lines of a Text: `for (Lines lines{text.view()}; const auto line = lines.next();)`.
class Lines {
 public:
  explicit Lines(std::string_view text, std::size_t lines_before = 0) : rest_(text), number_(lines_before) {}

  std::optional<Line> next() {
    if (rest_.empty()) return std::nullopt;
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    std::string_view text = rest_.substr(0, end);
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    if (text.ends_with('\r')) text.remove_suffix(1);
    return Line{text, ++number_};
  }

  /// What follows the line last returned, and that line's number.
  std::string_view rest() const { return rest_; }
  std::size_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::size_t number_;
};

/// The number of the line that holds a byte.
std::size_t line_at(std::string_view text, std::size_t offset);

/// ASCII white space, whatever the locale.
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Lowers ASCII letters, whatever the locale.
inline std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace continuo
