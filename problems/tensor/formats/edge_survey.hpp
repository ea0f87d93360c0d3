#pragma once

#include "problems/tensor/formats/heading.hpp"

namespace continuo::formats {

/// What the first rows of an edge list say about its columns.
struct EdgeSurvey {
  Heading heading{};
  bool row_numbers = false;
  bool weight_column = false;
  /// If not empty, the heading has said which columns to use, and `weight_column` is false.
  std::vector<std::size_t> node_columns{};
  std::optional<std::size_t> weights_at{};
  /// Rounded up.
  std::size_t mean_width = 1;
};

/// Moves past the heading. Throws InputError if the last column may be nodes or weights.
EdgeSurvey survey_edges(Rows& rows);

/// Splits the present line, without brackets around it or NetworkX's attributes after it. Returns the weight
/// among those attributes, if there is one.
std::string_view split_edge(Rows& rows);
/// Moves to the next line that `split_edge` finds a field in.
bool next_edge(Rows& rows);

}  // namespace continuo::formats
