#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "framework/core/input_error.hpp"
#include "framework/text/lines.hpp"
#include "framework/text/text.hpp"
#include "problems/tensor/formats/read_options.hpp"

namespace continuo::formats {

/// Walks the rows of a text, past comments and empty rows, and splits each into unquoted fields. A copy looks
/// ahead without moving the original.
class Rows {
 public:
  Rows(const Text& text, const ReadOptions& options, char separator);
  /// With the separator that the options give, or else the one that the text uses.
  Rows(const Text& text, const ReadOptions& options);

  /// Moves to the next row that has a field. Empty fields at its end are dropped.
  bool next() {
    while (next_line()) {
      if (split()) return true;
    }
    return false;
  }
  /// Goes on with a part of the same text.
  void seek(const Lines& lines) { lines_ = lines; }
  /// Passes over whole lines that the caller has read from `rest`.
  void skip(std::size_t bytes, std::size_t lines) {
    lines_ = Lines{rest().substr(bytes), line_number() + lines};
    if (lines > 0) report_progress();
  }
  /// The same as `next`, for a row that the format requires.
  void expect(std::string_view what);

  /// The two halves of `next`, for a reader that takes plain lines by a faster way of its own.
  bool next_line() {
    const auto line = lines_.next();
    if (!line) return false;
    line_ = line->text;
    if (line->number % 65536 == 0) report_progress();
    return true;
  }
  bool split();
  /// Splits other text in place of the present line.
  bool split(std::string_view line) {
    line_ = line;
    return split();
  }

  std::string_view line() const { return line_; }
  std::string_view rest() const { return lines_.rest(); }
  std::span<const std::string_view> fields() const { return fields_; }
  std::size_t size() const { return fields_.size(); }
  std::string_view operator[](std::size_t column) const { return fields_[column]; }
  char separator() const { return separator_; }
  const ReadOptions& options() const { return *options_; }

  /// A finite number.
  double real(std::size_t column);
  /// A finite number of an allowed sign.
  double value(std::size_t column);
  /// A whole number from 0 to `most`.
  std::size_t whole(std::size_t column, std::string_view what, std::size_t most = SIZE_MAX);
  void expect_columns(std::size_t count, std::string_view what) const;

  std::size_t line_number() const { return lines_.number(); }
  Place place() const { return {text_->source, lines_.number()}; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(place(), cause); }
  /// What to add to a description: the separator and decimal mark, if they are not the plain ones.
  std::string dialect() const;

 private:
  void split_at_blanks(std::string_view line);
  void split_at_separator(std::string_view line);
  bool starts_comment(std::string_view rest) const;
  std::optional<double> number(std::string_view field);
  void confirm_decimal_comma(std::string_view field);
  void report_progress() const;

  const Text* text_;
  const ReadOptions* options_;
  char separator_;
  Lines lines_;
  std::string_view line_;
  std::vector<std::string_view> fields_;
  bool decimal_comma_ = false;
};

/// The separator in a first line such as sep=;, which Excel honours.
std::optional<char> declared_separator(const Text& text);
/// The separator that most of a text's first rows use.
char detect_separator(const Text& text);

/// Whether a field is a number, with either decimal mark.
bool is_number(std::string_view field);

/// The value of up to nine digits with no sign and no leading zero.
inline std::optional<Index> plain_integer(std::string_view field) {
  if (field.empty() || field.size() > 9 || (field[0] == '0' && field.size() > 1)) return std::nullopt;
  Index value = 0;
  for (const char c : field) {
    if (c < '0' || c > '9') return std::nullopt;
    value = value * 10 + static_cast<Index>(c - '0');
  }
  return value;
}

std::string negative_refusal(double value);

/// "1 entry", "2 entries".
std::string counted(std::size_t count, std::string_view one, std::string_view many = {});

}  // namespace continuo::formats
