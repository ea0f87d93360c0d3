#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "problems/tensor/formats/rows.hpp"

namespace continuo::formats {

/// The rows above a table's data: titles, and perhaps column names last.
struct Heading {
  std::size_t rows = 0;
  /// The last row's fields, in lower case.
  std::vector<std::string> names{};
  bool quoted = false;
  std::vector<std::string> warnings{};

  /// Takes the present row into the heading.
  void add(const Rows& row);
  /// What to add to a description.
  std::string note() const;
  /// Whether the first column holds the row numbers that pandas and R write.
  bool numbers_rows(std::size_t width) const;
};

/// Moves to the first row of a table of numbers. Returns false if there is none.
bool skip_heading(Rows& rows, Heading& heading);

/// How many of a row's fields are numbers, and how many are other text.
struct FieldCounts {
  std::size_t numbers = 0;
  std::size_t words = 0;
};
FieldCounts count_fields(const Rows& row);

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> known);

/// A name without the number at its end.
std::string_view stem_of(std::string_view name);

// Whether a column's name, in lower case, says that it holds values or weights, nodes, or a tensor's index.
bool names_values(std::string_view name);
bool names_nodes(std::string_view name);
bool names_index(std::string_view name);
/// Whether the names are those that people give to the columns of an edge list, and not to a tensor's.
bool names_edge_columns(const std::vector<std::string>& names);

}  // namespace continuo::formats
