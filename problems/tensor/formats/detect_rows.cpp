#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "problems/tensor/formats/detect.hpp"
#include "problems/tensor/formats/edge_survey.hpp"

namespace continuo::formats {
namespace {

/// What the first rows of numbers have in common.
struct RowTraits {
  Heading heading{};
  std::size_t rows = 0;
  std::size_t rows_with_words = 0;
  std::map<std::size_t, std::size_t> widths{};
  bool fraction_last = false;
  bool fraction_before = false;
  /// As on a tensor's diagonal. An edge has no node twice.
  bool repeated_index = false;

  void add(const Rows& row);
  std::size_t width() const { return widths.begin()->first; }
  /// Whether widths differ too often for a table with a faulty row.
  bool ragged() const {
    return std::none_of(widths.begin(), widths.end(),
                        [&](const auto& width) { return rows - width.second <= 1 + rows / 50; });
  }
};

bool is_fraction(std::string_view field) {
  return is_number(field) && !parse_integer(field) && !parse_integer(field, DecimalMark::comma);
}

void RowTraits::add(const Rows& row) {
  ++rows;
  ++widths[row.size()];
  if (count_fields(row).words > 0) ++rows_with_words;
  const auto before = row.fields().first(row.size() - 1);
  fraction_last = fraction_last || is_fraction(row.fields().back());
  fraction_before = fraction_before || std::any_of(before.begin(), before.end(), is_fraction);
  std::vector<std::string_view> sorted{before.begin(), before.end()};
  std::erase(sorted, "");
  std::sort(sorted.begin(), sorted.end());
  repeated_index = repeated_index || std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end();
}

bool names_indices(const std::vector<std::string>& names) {
  return std::count_if(names.begin(), names.end(), names_index) >= 2 &&
         std::any_of(names.begin(), names.end(), std::not_fn(names_index));
}

/// Takes in the first rows, but stops at a heading that settles the format.
std::optional<Format> survey_rows(Rows& rows, RowTraits& traits) {
  constexpr std::size_t longest_heading = 10;
  constexpr std::size_t enough = 5000;
  const ReadOptions& options = rows.options();
  while (traits.rows < enough && next_edge(rows)) {
    const bool above = options.skip_rows ? traits.heading.rows < *options.skip_rows
                                         : traits.rows == 0 && traits.heading.rows < longest_heading &&
                                               count_fields(rows).words > 0;
    if (!above) {
      traits.add(rows);
      continue;
    }
    traits.heading.add(rows);
    if (names_edge_columns(traits.heading.names)) return Format::edges;
    Rows below = rows;
    if (names_indices(traits.heading.names) && (!next_edge(below) || count_fields(below).numbers > 2))
      return Format::table;
  }
  return std::nullopt;
}

[[noreturn]] void ask_for_format(const Text& text, const RowTraits& traits, bool square) {
  throw InputError({text.source},
                   fmt::format("the rows may be a tensor's indices and value (--problem.format=tns){} or {}",
                               square ? ", the rows of a matrix (--problem.format=grid)" : "",
                               traits.fraction_last ? "weighted edges (--problem.weights=last)"
                                                    : "edges (--problem.format=edges)") +
                       "; say which");
}

}  // namespace

Format format_of_rows(const Text& text, bool spreadsheet, const ReadOptions& options) {
  if (options.symmetric || options.index_base) return Format::table;
  if (options.weights != Weights::declared) return Format::edges;
  RowTraits traits;
  Rows rows{text, options};
  if (const auto named = survey_rows(rows, traits)) return *named;
  const auto& names = traits.heading.names;
  if (traits.rows == 0 && traits.heading.rows == 0) throw InputError({text.source}, "the file is empty");

  if (traits.rows == 0 || 2 * traits.rows_with_words > traits.rows || traits.ragged()) return Format::edges;
  const bool uniform = traits.widths.size() == 1;
  const bool square =
      uniform && traits.rows + (traits.heading.numbers_rows(traits.width()) ? 1 : 0) == traits.width();
  if (square && traits.fraction_before) return Format::grid;
  if (!square && uniform && traits.width() == 2 && !traits.fraction_last) return Format::edges;
  const bool named_values =
      names.size() > 2 && is_one_of(names.back(), {"value", "values", "val", "vals", "entry"});
  if (named_values || ((spreadsheet || rows.separator() == ',' || rows.separator() == ';') &&
                       traits.repeated_index && !square))
    return Format::table;
  ask_for_format(text, traits, square);
}

}  // namespace continuo::formats
