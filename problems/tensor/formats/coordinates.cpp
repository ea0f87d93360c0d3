#include <fmt/format.h>

#include <algorithm>
#include <numeric>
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
  std::string note{};

  bool usual() const { return indices.size() + 1 == width && value + 1 == width; }
};

Columns assign_columns(const Rows& row, const Heading& heading) {
  Columns columns{.value = row.size() - 1, .width = row.size()};
  std::size_t first = 0;
  while (row[first].empty()) ++first;
  const auto& names = heading.names;
  if (first == 0 && heading.numbers_rows(row.size())) {
    first = 1;
    columns.note = ", column 1 taken as row numbers";
  } else if (names.size() > 2 && names.size() != row.size() && names_values(names.back()) &&
             row.separator() != blanks) {
    row.fail(fmt::format("expected {} columns, as in the heading, found {}", names.size(), row.size()));
  }
  if (names.size() == row.size() && !names_values(names.back()) &&
      std::count_if(names.begin(), names.end(), names_values) == 1) {
    columns.value =
        static_cast<std::size_t>(std::find_if(names.begin(), names.end(), names_values) - names.begin());
    // Among blanks, the words of a title would pass for names.
    if (row.separator() == blanks && columns.value != first) columns.value = row.size() - 1;
    columns.note += fmt::format(", values in column {}", columns.value + 1);
  }
  for (std::size_t column = first; column < row.size(); ++column) {
    if (column != columns.value) columns.indices.push_back(column);
  }
  if (columns.indices.empty()) row.fail("expected indices and a value, found one column");
  if (columns.indices.size() > max_order) {
    row.fail(
        fmt::format("the order {} is too large: the limit is {}; for a matrix written out in full, set "
                    "--problem.format=grid",
                    columns.indices.size(), max_order));
  }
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
      rows.expect_columns(columns.width, "as in the first row");
      entries.add(rows, columns.indices, rows.value(columns.value));
    } while (rows.next());
  }
  if (stated.entries) expect_count(rows, *stated.entries, entries.size(), "entries");
  TensorInput input = std::move(entries).finish(text.source);
  input.description = fmt::format(
      "{}, {}{}{}{}", options.format == Format::table ? "table of indices and values" : "FROSTT coordinates",
      input.description, rows.dialect(), heading.note(), columns.note);
  input.warnings.insert(input.warnings.begin(), heading.warnings.begin(), heading.warnings.end());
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
