#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/heading.hpp"
#include "problems/tensor/formats/readers.hpp"

namespace continuo::formats {
namespace {

/// Some .tns files begin with the order, perhaps the number of entries, and on the next line the shape.
struct StatedSize {
  std::vector<std::size_t> shape{};
  std::optional<std::size_t> entries{};
};

StatedSize read_stated_size(Rows& rows) {
  const auto order = plain_integer(rows[0]);
  if (rows.size() > 2 || !order || *order < 2) return {};
  Rows shape_row = rows;
  if (!shape_row.next() || shape_row.size() != *order) return {};
  Rows first_entry = shape_row;
  if (!first_entry.next() || first_entry.size() != *order + 1) return {};
  StatedSize stated{.shape = read_shape(shape_row)};
  if (rows.size() == 2) stated.entries = rows.whole(1, "number of entries");
  rows = first_entry;
  return stated;
}

struct Columns {
  std::vector<std::size_t> indices{};
  std::size_t value = 0;
  std::size_t width = 0;
  /// Whether columns that are not used follow the value, so that a row may stop short of `width`.
  bool remarks = false;
  std::string note{};
  std::vector<std::string> warnings{};

  bool usual() const {
    return indices.size() + 1 == width && value + 1 == width && std::ranges::is_sorted(indices);
  }
};

/// Columns called k, j, i, or mode2, mode1, or col, row, are taken in the order of their names.
void order_by_names(Columns& columns, const std::vector<std::string>& names, const Place& place) {
  const auto rank = [&](std::size_t column) {
    const std::string_view stem = stem_of(names[column]);
    return std::tuple{stem != "row", stem, names[column].size(), std::string_view{names[column]}};
  };
  auto& indices = columns.indices;
  if (!std::ranges::all_of(indices, [&](std::size_t column) { return names_index(names[column]); })) return;
  const auto same_kind = [&](std::size_t column) {
    const std::string_view stem = stem_of(names[column]);
    const std::string_view first = stem_of(names[indices[0]]);
    return stem == first || (stem.size() == 1 && first.size() == 1) || (indices.size() == 2 && stem == "row");
  };
  if (!std::ranges::all_of(indices, same_kind) || std::ranges::is_sorted(indices, {}, rank)) return;
  std::ranges::sort(indices, {}, rank);
  columns.warnings.push_back(
      fmt::format("{}: the index columns were put in the order of their names, {} first", place.source,
                  excerpt(names[indices[0]])));
}

/// The column that the heading names as the values, if there is just one.
std::optional<std::size_t> named_value_column(const Rows& row, const std::vector<std::string>& names) {
  if (names.size() < 3 || std::ranges::count_if(names, names_values) != 1) return std::nullopt;
  const auto column = static_cast<std::size_t>(std::ranges::find_if(names, names_values) - names.begin());
  // Among blanks, the words of a title would pass for names.
  const bool title = row.separator() == blanks && std::ranges::count_if(names, names_index) < 2;
  return title ? std::nullopt : std::optional{column};
}

Columns assign_columns(const Rows& row, const Heading& heading) {
  const auto& names = heading.names;
  Columns columns{.value = row.size() - 1, .width = row.size()};
  std::size_t first = 0;
  while (row[first].empty()) ++first;
  // R gives its row names no heading.
  const bool numbered = first == 0 && heading.numbers_rows(std::max(row.size(), names.size()));
  const bool aligned = !numbered || names.size() >= row.size();
  if (numbered) {
    first = 1;
    columns.note = ", column 1 taken as row numbers";
  }
  std::size_t end = row.size();
  if (const auto named = aligned ? named_value_column(row, names) : std::nullopt) {
    columns.value = *named;
    columns.width = names.size();
    columns.remarks = *named > first + 1 && *named + 1 < names.size() && !names_index(names[*named + 1]);
    end = columns.remarks ? *named : names.size();
    if (!columns.remarks || row.size() <= *named) row.expect_columns(names.size(), "as in the heading");
    if (*named + 1 < names.size()) columns.note += fmt::format(", values in column {}", *named + 1);
    if (columns.remarks) {
      columns.warnings.push_back(
          fmt::format("{}: the columns after {} are not used", row.place().source, excerpt(names[*named])));
    }
  } else if (names.size() == row.size() && std::ranges::all_of(names, names_index)) {
    row.fail(
        "the heading names only indices; add a column of values, or for edges set --problem.format=edges");
  }
  for (std::size_t column = first; column < end; ++column) {
    if (column != columns.value) columns.indices.push_back(column);
  }
  if (columns.indices.empty()) row.fail("expected indices and a value, found one column");
  if (columns.indices.size() > max_order) {
    row.fail(
        fmt::format("the order {} is too large: the limit is {}; for a matrix written out in full, set "
                    "--problem.format=grid",
                    columns.indices.size(), max_order));
  }
  if (names.size() == columns.width) order_by_names(columns, names, row.place());
  return columns;
}

/// pandas calls unnamed columns 0, 1, 2 and so on, which reads just like an entry.
void refuse_numbered_names(const Rows& row) {
  if (row.separator() == blanks || row.options().skip_rows || row.size() < 3) return;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (plain_integer(row[column]) != column) return;
  }
  row.fail("this row may be an entry or the columns' names; say which with --problem.skip_rows=0 or 1");
}

}  // namespace

TensorInput read_coordinates(const Text& text, const ReadOptions& options) {
  Rows rows{text, options};
  Heading heading;
  if (!skip_heading(rows, heading)) throw InputError({text.source}, "the file is empty: it has no entries");
  if (heading.rows == 0) refuse_numbered_names(rows);
  const StatedSize stated = read_stated_size(rows);
  const Columns columns = assign_columns(rows, heading);
  if (!stated.shape.empty() && stated.shape.size() != columns.indices.size()) {
    rows.fail(fmt::format("expected {} indices, as the header says", stated.shape.size()));
  }
  EntryCollector entries{columns.indices.size(), stated.shape, options.index_base};
  if (columns.usual()) {
    entries.read_to_end(rows);
  } else {
    do {
      if (!columns.remarks || rows.size() <= columns.value || rows.size() > columns.width) {
        rows.expect_columns(columns.width, "as in the first row");
      }
      entries.add(rows, columns.indices, rows.value(columns.value));
    } while (rows.next());
  }
  if (stated.entries) expect_count(rows, *stated.entries, entries.size(), "entries");
  TensorInput input = std::move(entries).finish(text.source);
  input.description = fmt::format(
      "{}, {}{}{}{}", options.format == Format::table ? "table of indices and values" : "FROSTT coordinates",
      input.description, rows.dialect(), heading.note(), columns.note);
  input.warnings.insert(input.warnings.begin(), heading.warnings.begin(), heading.warnings.end());
  input.warnings.insert(input.warnings.end(), columns.warnings.begin(), columns.warnings.end());
  return input;
}

TensorInput read_grid(const Text& text, const ReadOptions& options) {
  Rows rows{text, options};
  Heading heading;
  if (!skip_heading(rows, heading)) throw InputError({text.source}, "the file is empty: it has no entries");
  const std::size_t width = rows.size();
  const std::size_t first = heading.numbers_rows(width) ? 1 : 0;
  std::vector<double> values;
  do {
    rows.expect_columns(width, "as in the first row");
    for (std::size_t column = first; column < width; ++column) values.push_back(rows.value(column));
  } while (rows.next());
  std::vector shape{values.size() / (width - first), width - first};
  check_shape(shape, {text.source});
  return {.data = owning_array(std::move(shape), Layout::row_major, std::move(values)),
          .description = "matrix written row by row" + rows.dialect() + heading.note(),
          .warnings = heading.warnings};
}

}  // namespace continuo::formats
