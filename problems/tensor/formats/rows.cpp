#include "problems/tensor/formats/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace continuo::formats {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Where the quote at the front closes. A doubled quote does not close it.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"', 1);
  while (at != std::string_view::npos && text.substr(at, 2) == "\"\"") at = text.find('"', at + 2);
  return at;
}

std::string_view without_apostrophes(std::string_view field) {
  const bool quoted = field.size() > 2 && field.front() == '\'' && field.back() == '\'';
  return quoted ? field.substr(1, field.size() - 2) : field;
}

/// The number without its thousands marks, if each has one to three digits before it and three after.
std::optional<std::string> ungrouped(std::string_view field, char mark) {
  const std::size_t start = std::min(field.find_first_not_of("+-"), field.size());
  std::size_t at = field.find(mark);
  if (at == std::string_view::npos || at == start || at > start + 3 || field[start] == '0')
    return std::nullopt;
  std::string plain{field.substr(0, at)};
  for (; at < field.size() && field[at] == mark; at += 4) {
    const std::string_view group = field.substr(at + 1, 3);
    if (group.size() < 3 || !std::all_of(group.begin(), group.end(), is_digit)) return std::nullopt;
    plain += group;
  }
  if (at < field.size() && is_digit(field[at])) return std::nullopt;
  return plain.append(field.substr(at));
}

}  // namespace

Rows::Rows(const Text& text, const ReadOptions& options, char separator)
    : text_(&text), options_(&options), separator_(separator), lines_(text.view()) {
  if (declared_separator(text)) lines_.next();
}

Rows::Rows(const Text& text, const ReadOptions& options)
    : Rows(text, options, options.separator ? *options.separator : detect_separator(text)) {}

void Rows::expect(std::string_view what) {
  if (!next()) fail(fmt::format("the file is truncated: it ends before {}", what));
}

bool Rows::split() {
  fields_.clear();
  const std::string_view line = trim(line_);
  if (line.empty() || line[0] == '#' || line[0] == '%' || line.starts_with("//")) return false;
  if (separator_ == blanks) {
    split_at_blanks(line);
  } else {
    split_at_separator(line_);
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  return !fields_.empty();
}

/// After a name, #word is another name. After a number, or before a space, the sign starts a comment.
bool Rows::starts_comment(std::string_view rest) const {
  const std::size_t sign = rest.starts_with("//") ? 2 : rest[0] == '#' || rest[0] == '%' ? 1 : 0;
  if (sign == 0) return false;
  return rest.size() == sign || is_blank(rest[sign]) ||
         std::all_of(fields_.begin(), fields_.end(), is_number);
}

void Rows::split_at_blanks(std::string_view line) {
  for (std::size_t at = 0; at < line.size();) {
    const char first = line[at];
    std::size_t end = at + 1;
    if (is_blank(first)) {
      at = end;
      continue;
    }
    if (first < '0' && starts_comment(line.substr(at))) return;
    if (const std::size_t close = first == '"' ? closing_quote(line.substr(at)) : 0; close > 0) {
      if (close == std::string_view::npos) fail("a quote is opened and not closed on this line");
      fields_.push_back(trim(line.substr(at + 1, close - 1)));
      end = at + close + 1;
    } else {
      while (end < line.size() && !is_blank(line[end])) ++end;
      fields_.push_back(without_apostrophes({line.data() + at, end - at}));
    }
    at = end;
  }
}

void Rows::split_at_separator(std::string_view line) {
  while (true) {
    while (!line.empty() && is_blank(line[0]) && line[0] != separator_) line.remove_prefix(1);
    const std::size_t close = line.starts_with('"') ? closing_quote(line) : 0;
    if (close == std::string_view::npos) fail("a quote is opened and not closed on this line");
    const std::size_t end = std::min(line.find(separator_, close), line.size());
    const std::string_view field = trim(line.substr(0, end));
    if (close > 0 && close + 1 == field.size()) {
      fields_.push_back(trim(field.substr(1, close - 1)));
    } else if (const std::size_t sign = field.find('#'); sign == 0 && field.starts_with("# ")) {
      return;
    } else if (sign != std::string_view::npos && is_number(trim(field.substr(0, sign)))) {
      fields_.push_back(trim(field.substr(0, sign)));
      return;
    } else {
      fields_.push_back(without_apostrophes(field));
    }
    if (end == line.size()) return;
    line.remove_prefix(end + 1);
  }
}

std::optional<double> Rows::number(std::string_view field) {
  if (const auto mark = options_->decimal) {
    const auto plain = ungrouped(field, mark == DecimalMark::comma ? '.' : ',');
    return parse_real(plain ? *plain : field, *mark);
  }
  if (const auto value = parse_real(field)) return value;
  const auto value = parse_real(field, DecimalMark::comma);
  if (value && !decimal_comma_) confirm_decimal_comma(field);
  return value;
}

/// A comma is a decimal mark if no number has a point, and it could not just as well mark thousands.
void Rows::confirm_decimal_comma(std::string_view field) {
  bool certain = separator_ == ';';
  for (Rows all{*text_, *options_, separator_}; all.next();) {
    if (!is_number(all[all.size() - 1]) ||
        (all.size() > 1 && !is_number(all[0]) && all.rest().data() < rest().data())) {
      continue;
    }
    const std::string_view last = all[all.size() - 1];
    if (last.find('.') != std::string_view::npos) {
      fail(
          fmt::format("{} has a comma, but {} on line {} has a point; say which is the decimal mark with "
                      "--problem.decimal=point or comma",
                      excerpt(field), excerpt(last), all.place().line));
    }
    certain = certain || (last.find(',') != std::string_view::npos && !ungrouped(last, ','));
  }
  if (!certain && ungrouped(field, ',')) {
    fail(fmt::format(
        "the comma in {} may mark decimals or thousands; say which with --problem.decimal=comma or "
        "--problem.decimal=point",
        excerpt(field)));
  }
  decimal_comma_ = true;
}

double Rows::real(std::size_t column) {
  const std::string_view field = fields_[column];
  const auto value = number(field);
  if (!value) {
    const bool grouped = ungrouped(field, ',') || ungrouped(field, '.');
    const bool complex =
        field.size() > 1 && std::string_view{"ij)"}.find(field.back()) != std::string_view::npos;
    fail(fmt::format("{} in column {} is not a {}number{}", excerpt(field), column + 1,
                     complex ? "real " : "",
                     grouped ? "; if it has thousands marks, set --problem.decimal=point or comma" : ""));
  }
  if (!std::isfinite(*value)) fail(fmt::format("the value {} is not finite", excerpt(field)));
  return *value;
}

double Rows::value(std::size_t column) {
  const double value = real(column);
  if (value < 0 && options_->signs == Signs::nonnegative) fail(negative_refusal(value));
  return value;
}

std::size_t Rows::whole(std::size_t column, std::string_view what, std::size_t most) {
  const std::string_view field = fields_[column];
  if (const auto plain = plain_integer(field); plain && *plain <= most) return *plain;
  const auto value = number(field);
  if (!value || !(*value >= 0) || *value != std::trunc(*value)) {
    fail(fmt::format("the {} {} in column {} is not a whole number from 0 up", what, excerpt(field),
                     column + 1));
  }
  constexpr std::size_t exact = std::size_t{1} << 53;
  if (*value > static_cast<double>(std::min(most, exact))) {
    fail(fmt::format("the {} {} is too large: the limit is {}", what, excerpt(field), std::min(most, exact)));
  }
  return static_cast<std::size_t>(*value);
}

void Rows::expect_columns(std::size_t count, std::string_view what) const {
  if (size() != count)
    fail(fmt::format("expected {} ({}), found {}", counted(count, "column"), what, size()));
}

std::string Rows::dialect() const {
  std::string text = separator_ == blanks ? ""
                     : separator_ == '\t' ? ", separated by tabs"
                                          : fmt::format(", separated by '{}'", separator_);
  if (decimal_comma_ || options_->decimal == DecimalMark::comma) text += ", decimal commas";
  return text;
}

void Rows::report_progress() const {
  if (!options_->progress) return;
  options_->progress(1 - static_cast<double>(rest().size()) / static_cast<double>(text_->view().size()));
}

bool is_number(std::string_view field) { return parse_real(field) || parse_real(field, DecimalMark::comma); }

std::string negative_refusal(double value) {
  return fmt::format("the value {} is negative, and this problem needs nonnegative entries", value);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  if (count == 1) return fmt::format("1 {}", one);
  return many.empty() ? fmt::format("{} {}s", count, one) : fmt::format("{} {}", count, many);
}

}  // namespace continuo::formats
