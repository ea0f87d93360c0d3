#include <fmt/format.h>

#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/unusable.hpp"

// The text of Tensor Toolbox's and pyttb's export_data: the kind, the order and the shape, a line each.

namespace continuo::formats {
namespace {

std::size_t read_lone_count(Rows& rows, std::string_view what) {
  rows.expect(fmt::format("the {}", what));
  rows.expect_columns(1, fmt::format("the {}", what));
  return rows.whole(0, what);
}

TensorInput read_sptensor(Rows& rows, const std::vector<std::size_t>& shape, const std::string& source) {
  const std::size_t promised = read_lone_count(rows, "number of entries");
  EntryCollector entries{shape.size(), shape, rows.options().index_base};
  if (rows.next()) entries.read_to_end(rows);
  expect_count(rows, promised, entries.size(), "entries");
  TensorInput input = std::move(entries).finish(source);
  input.description = "Tensor Toolbox sptensor, " + input.description;
  return input;
}

}  // namespace

TensorInput read_toolbox(const Text& text, const ReadOptions& options) {
  Rows rows{text, options};
  rows.expect("the kind of tensor");
  const std::string kind = lower_case(rows[0]);
  if (kind != "tensor" && kind != "sptensor" && kind != "matrix" && kind != "ktensor") {
    rows.fail(fmt::format("expected tensor, sptensor or matrix, found {}", excerpt(rows.line())));
  }
  const std::size_t order = read_lone_count(rows, "order");
  rows.expect("the shape");
  rows.expect_columns(order, "a side for each mode");
  std::vector<std::size_t> shape = read_shape(rows);
  if (kind == "sptensor") return read_sptensor(rows, shape, text.source);
  if (kind == "ktensor") {
    throw Unusable({text.source}, "a ktensor holds factors and not entries; export full(K) instead", shape);
  }
  std::vector<double> values = read_values(rows, element_count(shape));
  expect_end(rows, values.size(), "values");
  if (kind == "matrix" && !options.layout) {
    throw Unusable(
        {text.source},
        "MATLAB writes a matrix by columns and pyttb by rows; say which with --problem.layout=columns or "
        "rows",
        shape);
  }
  const Layout layout = options.layout.value_or(Layout::column_major);
  return {.data = owning_array(std::move(shape), layout, std::move(values)),
          .description = fmt::format("Tensor Toolbox {}, {} index fastest", kind,
                                     layout == Layout::column_major ? "first" : "last")};
}

}  // namespace continuo::formats
