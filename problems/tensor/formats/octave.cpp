#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/heading.hpp"
#include "problems/tensor/formats/readers.hpp"
#include "problems/tensor/formats/variables.hpp"

// Octave's text: each variable is lines "# name: A", "# type: matrix", more such keywords, and then its
// values. The members of a struct, object or cell follow it as variables of their own.

namespace continuo::formats {
namespace {

struct OctaveBlock {
  std::map<std::string, std::string_view, std::less<>> keywords{};
  /// What follows the name, up to the next variable.
  Lines body{{}};

  std::string_view text(std::string_view key) const {
    const auto found = keywords.find(key);
    return found == keywords.end() ? "" : found->second;
  }
};

std::pair<std::string, std::string_view> octave_keyword(std::string_view line) {
  line = trim(line);
  if (line.empty() || (line[0] != '#' && line[0] != '%')) return {};
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return {};
  return {lower_case(trim(line.substr(1, colon - 1))), trim(line.substr(colon + 1))};
}

std::vector<OctaveBlock> octave_blocks(const Text& text) {
  std::vector<OctaveBlock> blocks;
  for (Lines lines{text.view()}; const auto line = lines.next();) {
    const auto [key, value] = octave_keyword(line->text);
    if (key == "name") {
      if (!blocks.empty()) {
        Lines& body = blocks.back().body;
        body = Lines{{body.rest().data(), line->text.data()}, body.number()};
      }
      blocks.push_back({.body = lines});
    }
    if (!key.empty() && !blocks.empty()) blocks.back().keywords.emplace(key, value);
  }
  return blocks;
}

class OctaveReader {
 public:
  OctaveReader(const Text& text, const ReadOptions& options)
      : text_(text), options_(options), blocks_(octave_blocks(text)) {}

  std::vector<Variable> variables() {
    std::vector<Variable> all;
    while (next_ < blocks_.size()) all.push_back(next_variable(0));
    return all;
  }

 private:
  Rows rows_of(const OctaveBlock& block) const {
    Rows rows{text_, options_, blanks};
    rows.seek(block.body);
    return rows;
  }

  std::size_t count(const OctaveBlock& block, std::string_view key) const {
    const auto number = parse_integer(block.text(key));
    if (!number || *number < 0)
      rows_of(block).fail(fmt::format("expected a line '# {}: N' in this variable", key));
    return static_cast<std::size_t>(*number);
  }

  /// Leaves the rows before the values.
  std::vector<std::size_t> shape_of(const OctaveBlock& block, Rows& rows) const {
    if (!block.text("rows").empty()) return {count(block, "rows"), count(block, "columns")};
    if (block.text("ndims").empty()) return {1, 1};
    rows.expect("the shape");
    rows.expect_columns(count(block, "ndims"), "a side for each dimension");
    return read_shape(rows);
  }

  Variable next_variable(std::size_t depth) {
    const OctaveBlock& block = blocks_[next_++];
    Rows rows = rows_of(block);
    if (depth > max_nesting)
      rows.fail(fmt::format("the variables are nested too deeply: the limit is {}", max_nesting));
    std::string type = lower_case(block.text("type"));
    if (type.starts_with("global ")) type.erase(0, 7);
    Variable variable{.name = std::string{block.text("name")}, .type = type, .shape = {1, 1}};
    const bool record = is_one_of(type, {"scalar struct", "struct", "class"});
    if (record || type == "cell") {
      if (!record) variable.shape = shape_of(block, rows);
      variable.fields = members(record ? count(block, "length") : element_count(variable.shape), depth, rows);
      if (record) variable.type = type == "class" ? block.text("classname") : "struct";
      if (record && type != "scalar struct") unwrap_cells(variable);
    } else if (type == "function handle" && !block.text("length").empty()) {
      members(count(block, "length"), depth, rows);
    } else if (type.ends_with("matrix") || type.ends_with("scalar") || type == "bool") {
      variable.shape =
          type == "permutation matrix" ? std::vector(2, count(block, "size")) : shape_of(block, rows);
      variable.load = [this, &block, type] { return load(block, type); };
      if (type.find("complex") != std::string::npos)
        variable.load = refuse_complex(text_.source, variable.shape);
    }
    return variable;
  }

  std::vector<Variable> members(std::size_t promised, std::size_t depth, const Rows& rows) {
    std::vector<Variable> found;
    while (found.size() < promised && next_ < blocks_.size()) found.push_back(next_variable(depth + 1));
    expect_count(rows, promised, found.size(), "members");
    return found;
  }

  /// Each field of an object or a struct array is a cell, with a value for each element of the array.
  static void unwrap_cells(Variable& record) {
    for (Variable& field : record.fields) {
      if (field.type != "cell" || field.fields.size() != 1) continue;
      Variable value = std::move(field.fields[0]);
      value.name = field.name;
      field = std::move(value);
    }
  }

  TensorData load(const OctaveBlock& block, const std::string& type) const {
    Rows rows = rows_of(block);
    if (type == "permutation matrix") return load_permutation(block, rows);
    std::vector<std::size_t> shape = shape_of(block, rows);
    check_shape(shape, rows.place());
    if (type.starts_with("sparse")) {
      EntryCollector entries{shape.size(), shape, 1};
      if (rows.next()) entries.read_to_end(rows);
      expect_count(rows, count(block, "nnz"), entries.size(), "entries");
      return std::move(entries).finish(text_.source).data;
    }
    const bool diagonal = type.ends_with("diagonal matrix");
    std::vector<double> values = read_values(rows, diagonal ? std::ranges::min(shape) : element_count(shape));
    expect_end(rows, values.size(), "values");
    if (!diagonal) {
      return owning_array(std::move(shape),
                          block.text("rows").empty() ? Layout::column_major : Layout::row_major,
                          std::move(values));
    }
    CoordinateList entries{.shape = shape, .values = std::move(values)};
    for (Index k = 0; k < entries.values.size(); ++k)
      entries.indices.insert(entries.indices.end(), shape.size(), k);
    return entries;
  }

  /// The values are the row of each column's 1, or with "# orient: r" the column of each row's.
  TensorData load_permutation(const OctaveBlock& block, Rows& rows) const {
    const std::size_t n = count(block, "size");
    std::vector<double> indices = read_values(rows, n);
    for (std::size_t k = 0; k < n; ++k) {
      indices[k] -= 1;
      indices.push_back(static_cast<double>(k));
    }
    if (block.text("orient") == "r")
      std::rotate(indices.begin(), indices.begin() + static_cast<std::ptrdiff_t>(n), indices.end());
    return gather_entries({std::vector(2, static_cast<double>(n)), std::move(indices), std::vector(n, 1.0)},
                          rows.place());
  }

  const Text& text_;
  const ReadOptions& options_;
  std::vector<OctaveBlock> blocks_;
  std::size_t next_ = 0;
};

}  // namespace

TensorInput read_octave(const Text& text, const ReadOptions& options) {
  OctaveReader reader{text, options};
  const std::vector<Variable> variables = reader.variables();
  if (variables.empty())
    throw InputError({text.source}, "this is not Octave's text: it has no line '# name:'");
  TensorInput input = read_variable(variables, text.source, options);
  input.description = "Octave text, " + input.description;
  return input;
}

}  // namespace continuo::formats
