#include <fmt/format.h>

#include <algorithm>

#include <numeric>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/quick.hpp"

namespace continuo::formats {

EntryCollector::EntryCollector(std::size_t order, std::vector<std::size_t> shape, std::optional<Index> base)
    : order_(order),
      base_(base),
      entries_{.shape = std::move(shape)},
      scratch_(order),
      largest_(order),
      largest_line_(order) {}

void EntryCollector::read_to_end(Rows& rows) {
  std::vector<std::size_t> columns(order_);
  std::iota(columns.begin(), columns.end(), 0);
  const std::string expected = counted(order_, "index", "indices") + " and a value";
  const auto add_split_row = [&] {
    rows.expect_columns(order_ + 1, expected);
    add(rows, columns, rows.value(order_));
  };
  add_split_row();
  const std::size_t most =
      std::min(line_at(rows.rest(), SIZE_MAX), rows.rest().size() / (2 * order_ + 1)) + 2;
  reserve_large(entries_.indices, most * order_);
  reserve_large(entries_.values, most);
  while (rows.next_line()) {
    if (!add_plain_line(rows) && rows.split()) add_split_row();
  }
}

/// The usual line, digits with single separators and a good value, is read without being split first.
bool EntryCollector::add_plain_line(const Rows& rows) {
  if (!has_slack(rows)) return false;
  const std::string_view line = rows.line();
  std::size_t at = 0;
  for (Index& index : scratch_) {
    const Digits digits = leading_digits(line.data() + at);
    at += digits.length;
    if (digits.length == 0 || at == line.size() || line[at++] != rows.separator()) return false;
    index = digits.value;
  }
  const auto value = plain_value(trim(line.substr(at)), rows.options());
  if (!value) return false;
  add(scratch_, *value, rows.line_number());
  return true;
}

void EntryCollector::add(Rows& rows, std::span<const std::size_t> columns, double value) {
  for (std::size_t mode = 0; mode < order_; ++mode) {
    scratch_[mode] = static_cast<Index>(rows.whole(columns[mode], "index", max_dimension));
  }
  add(scratch_, value, rows.line_number());
}

void EntryCollector::add(std::span<const Index> indices, double value, std::size_t line) {
  for (std::size_t mode = 0; mode < order_; ++mode) {
    const Index index = indices[mode];
    if (index > largest_[mode]) {
      largest_[mode] = index;
      largest_line_[mode] = line;
    }
    if (index == 0 && !zero_line_) zero_line_ = line;
    entries_.indices.push_back(index);
  }
  entries_.values.push_back(value);
}

TensorInput EntryCollector::finish(const std::string& source) && {
  TensorInput input{.index_base = base_.value_or(zero_line_ ? 0 : 1),
                    .shape_inferred = entries_.shape.empty()};
  const Index base = input.index_base;
  if (base == 1 && zero_line_)
    throw InputError({source, *zero_line_}, "found an index 0, but indices start at 1");
  entries_.shape.resize(order_);
  for (std::size_t mode = 0; mode < order_ && size() > 0; ++mode) {
    const std::size_t extent = largest_[mode] + 1 - base;
    if (input.shape_inferred) entries_.shape[mode] = extent;
    if (extent <= entries_.shape[mode]) continue;
    const std::string why = base == 0 && zero_line_ ? ", where indices start at 0 because a 0 occurs" : "";
    throw InputError({source, largest_line_[mode]},
                     fmt::format("the index {} of mode {} is outside the shape {}{}", largest_[mode],
                                 mode + 1, shape_text(entries_.shape), why));
  }
  check_shape(entries_.shape, {source});
  for (Index& index : entries_.indices) index -= base;
  if (const std::size_t merged = sum_duplicates(entries_, {source}); merged > 0) {
    input.warnings.push_back(fmt::format("{}: {} at a position listed before; duplicates were summed", source,
                                         counted(merged, "entry is", "entries are")));
  }
  input.data = std::move(entries_);
  input.description = fmt::format("{}-based", base);
  return input;
}

}  // namespace continuo::formats
