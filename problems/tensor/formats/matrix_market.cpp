#include <fmt/format.h>

#include <array>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/heading.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/unusable.hpp"

namespace continuo::formats {
namespace {

/// The first line: %%MatrixMarket matrix STORAGE FIELD SYMMETRY.
struct Banner {
  std::string storage{};
  std::string field{};
  std::string symmetry{};

  /// The factor by which an entry is copied across the diagonal.
  double mirror() const { return symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1; }
};

Banner read_banner(Rows& rows) {
  while (rows.next_line() && trim(rows.line()).empty()) {
  }
  const std::string line = lower_case(trim(rows.line()));
  Rows words = rows;
  if (!words.split(std::string_view{line}.substr(std::min(line.find_first_not_of('%'), line.size()))) ||
      words.size() != 5 || words[0] != "matrixmarket" || words[1] != "matrix") {
    rows.fail("expected a first line such as %%MatrixMarket matrix coordinate real general");
  }
  const auto word = [&](std::size_t column, std::initializer_list<std::string_view> known) {
    if (!is_one_of(words[column], known)) {
      rows.fail(fmt::format("{} is not one of {}", excerpt(words[column]), fmt::join(known, ", ")));
    }
    return std::string{words[column]};
  };
  Banner banner{word(2, {"coordinate", "array"}),
                word(3, {"real", "double", "integer", "unsigned-integer", "pattern", "complex"}),
                word(4, {"general", "symmetric", "skew-symmetric", "hermitian"})};
  if (banner.storage == "array" && banner.field == "pattern") rows.fail("an array cannot be a pattern");
  return banner;
}

/// By columns, and with a symmetry only the lower triangle.
DenseArray read_market_array(Rows& rows, const std::vector<std::size_t>& shape, double mirror) {
  const std::size_t n = shape[0];
  const std::size_t gap = mirror < 0 ? 1 : 0;
  std::vector<double> listed =
      read_values(rows, mirror == 0 ? element_count(shape) : n * (n + 1) / 2 - gap * n);
  expect_end(rows, listed.size(), "values");
  if (mirror == 0) return owning_array(shape, Layout::column_major, std::move(listed));
  std::vector<double> values(n * n);
  auto next = listed.begin();
  for (std::size_t column = 0; column < n; ++column) {
    for (std::size_t row = column + gap; row < n; ++row, ++next) {
      values[row * n + column] = mirror * *next;
      values[column * n + row] = *next;
    }
  }
  return owning_array(shape, Layout::column_major, std::move(values));
}

TensorInput read_market_entries(Rows& rows, const std::vector<std::size_t>& shape, const Banner& banner) {
  const std::size_t promised = rows.whole(2, "number of entries");
  const bool pattern = banner.field == "pattern";
  const double mirror = banner.mirror();
  EntryCollector entries{2, shape, 1};
  std::size_t found = 0;
  for (; rows.next(); ++found) {
    rows.expect_columns(pattern ? 2 : 3, pattern ? "a row and a column" : "a row, a column and a value");
    const double value = pattern ? 1 : rows.value(2);
    const auto row = static_cast<Index>(rows.whole(0, "index", max_dimension));
    const auto column = static_cast<Index>(rows.whole(1, "index", max_dimension));
    entries.add(std::array{row, column}, value, rows.line_number());
    if (mirror != 0 && row != column)
      entries.add(std::array{column, row}, mirror * value, rows.line_number());
  }
  expect_count(rows, promised, found, "entries");
  return std::move(entries).finish(rows.place().source);
}

}  // namespace

TensorInput read_matrix_market(const Text& text, const ReadOptions& options) {
  Rows rows{text, options, blanks};
  const Banner banner = read_banner(rows);
  const bool dense = banner.storage == "array";
  rows.expect("the matrix's size");
  rows.expect_columns(dense ? 2 : 3, dense ? "rows and columns" : "rows, columns and entries");
  const std::vector shape{rows.whole(0, "dimension", max_dimension),
                          rows.whole(1, "dimension", max_dimension)};
  if (banner.field == "complex") throw Unusable({text.source}, std::string{complex_refusal}, shape);
  if (banner.mirror() != 0 && shape[0] != shape[1]) {
    rows.fail(fmt::format("a {} matrix is square, not {}", banner.symmetry, shape_text(shape)));
  }
  TensorInput input = dense ? TensorInput{.data = read_market_array(rows, shape, banner.mirror())}
                            : read_market_entries(rows, shape, banner);
  input.description = fmt::format("Matrix Market, {} {} {}", banner.storage, banner.field, banner.symmetry);
  return input;
}

}  // namespace continuo::formats
