#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/core/input_error.hpp"
#include "problems/tensor/formats/read_options.hpp"

// What the files that hold several named arrays share: .npz, .mat and Octave's text.

namespace continuo::formats {

struct Variable {
  std::string name{};
  /// "struct", the class of an object, or else any word for a person.
  std::string type{};
  std::vector<std::size_t> shape{};
  /// Reads an array of numbers. Empty for anything else.
  std::function<TensorData()> load{};
  /// Of a single struct or object.
  std::vector<Variable> fields{};
};

/// The variable that the options name, or else the only one that may be a tensor. Tensor Toolbox's objects,
/// and structs with their fields, are put together.
TensorInput read_variable(const std::vector<Variable>& variables, const std::string& source,
                          const ReadOptions& options);

/// Null if there is none.
const Variable* find_variable(const std::vector<Variable>& variables, std::string_view name);

/// All the values of a dense array, first index fastest.
std::vector<double> column_major_values(const Variable& variable, const Place& place);

/// A `load` that refuses complex numbers.
std::function<TensorData()> refuse_complex(const std::string& source, const std::vector<std::size_t>& shape);

/// A sparse tensor as columns of numbers.
struct IndexColumns {
  std::vector<double> sides{};
  /// All the indices of the first mode, then those of the second, and so on.
  std::vector<double> indices{};
  std::vector<double> values{};
  Index base = 0;
};
/// Checks the indices and values, and sums duplicates.
CoordinateList gather_entries(const IndexColumns& columns, const Place& place);

/// For compressed rows or columns, which begin at `starts`: the row or column of each entry.
std::vector<double> expand_starts(const std::vector<double>& starts, std::size_t most, const Place& place);

/// MATLAB's sparse matrix, whose `rows` and `values` may have room to spare.
CoordinateList from_compressed_columns(const std::vector<std::size_t>& shape, std::vector<double> rows,
                                       const std::vector<double>& starts, std::vector<double> values,
                                       const Place& place);

}  // namespace continuo::formats
