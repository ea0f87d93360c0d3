#include "problems/tensor/formats/edge_survey.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace continuo::formats {
namespace {

constexpr std::size_t surveyed_rows = 1000;

/// Whether any of the rows below has a name like one of these, as node7 is like node1.
bool recurs_below(const std::vector<std::string>& names, Rows rows) {
  for (std::size_t seen = 0; seen < surveyed_rows && next_edge(rows); ++seen) {
    for (const std::string_view field : rows.fields()) {
      const std::string stem = lower_case(stem_of(field));
      const auto alike = [&](std::string_view name) { return !stem.empty() && stem_of(name) == stem; };
      if (std::any_of(names.begin(), names.end(), alike)) return true;
    }
  }
  return false;
}

/// Whether the present row names the columns: by familiar words, by a weight above a number, or as author1,
/// author2.
bool names_columns(const Rows& row, const std::vector<std::string>& names) {
  Rows below = row;
  if (names.size() < 2) return false;
  if (!next_edge(below)) return row.separator() != blanks && names_edge_columns(names);
  if (names_values(names.back()) && below.size() == names.size() && is_number(below.fields().back()))
    return true;
  bool serial = row.separator() != blanks && stem_of(names[0]).size() > 1;
  for (std::size_t k = 0; k < names.size(); ++k) {
    serial = serial && stem_of(names[k]) == stem_of(names[0]) && names[k].ends_with(std::to_string(k + 1));
  }
  // Among blanks, the words of a title would pass for names.
  const bool familiar =
      names_edge_columns(names) && (row.separator() != blanks || names.size() >= below.size());
  return (serial || familiar) && !recurs_below(names, row);
}

/// How many of the first rows are a heading: all down to the columns' names, or else rows of words above rows
/// of nothing but numbers.
std::size_t count_heading_rows(Rows rows, std::vector<std::string>& warnings) {
  constexpr std::size_t longest = 5;

  std::size_t wordy = 0;
  std::size_t seen = 0;
  std::string doubt;
  bool numbers_below = true;
  bool titles_above = true;
  for (Heading heading; seen < surveyed_rows && next_edge(rows); ++seen) {
    if (seen < longest) heading.add(rows);
    if (seen < longest && (titles_above || rows.size() > 2) && names_columns(rows, heading.names)) {
      if (!titles_above) {
        warnings.push_back(
            fmt::format("{}: this row and those above it were skipped as a heading; if they are edges, "
                        "set --problem.skip_rows=0",
                        to_string(rows.place())));
      }
      return seen + 1;
    }
    titles_above = titles_above && rows.size() == 1;
    const auto [numbers, words] = count_fields(rows);
    if (seen == wordy && wordy < longest && words >= numbers) {
      if (wordy++ == 0) doubt = fmt::format("{}: {}", to_string(rows.place()), excerpt(rows.line()));
    } else if (words > 0) {
      numbers_below = false;
    }
  }
  if (wordy == 0 || !numbers_below || seen < 2 * wordy) return 0;
  warnings.push_back(
      fmt::format("{} was skipped as a heading ({} in all), because the other nodes are numbers; if "
                  "it is an edge, set --problem.skip_rows=0",
                  doubt, counted(wordy, "row")));
  return wordy;
}

/// Where a heading such as Gephi's names other columns than nodes and a last weight, only the named ones are
/// used.
void choose_columns(EdgeSurvey& survey, const Rows& first) {
  const auto& names = survey.heading.names;
  if (!names_edge_columns(names) || first.size() > names.size()) return;
  if (first.separator() == blanks && first.size() != names.size()) return;
  const auto last = names.end() - (names_values(names.back()) ? 1 : 0);
  if (std::all_of(names.begin() + (survey.row_numbers ? 1 : 0), last, names_nodes)) return;
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (names_nodes(names[column])) {
      survey.node_columns.push_back(column);
    } else if (names_values(names[column]) && (!survey.weights_at || names[column].starts_with("weight"))) {
      if (survey.weights_at) unused.push_back(excerpt(names[*survey.weights_at]));
      survey.weights_at = column;
    } else if (!names[column].empty()) {
      unused.push_back(excerpt(names[column]));
    }
  }
  if (unused.empty()) return;
  survey.heading.warnings.push_back(
      fmt::format("{}: these columns are not used: {}", first.place().source, fmt::join(unused, ", ")));
}

bool is_decimal(std::string_view field) {
  return is_number(field) && field.find_first_not_of("-+0123456789") != std::string_view::npos;
}

/// Whether the last column is numbers of a kind that the other columns lack.
bool last_column_stands_out(Rows rows) {
  bool decimal_last = false;
  bool decimal_before = false;
  bool number_before = false;
  std::size_t seen = 0;
  for (; seen < surveyed_rows && next_edge(rows); ++seen) {
    const auto before = rows.fields().first(rows.size() - 1);
    if (before.empty() || !is_number(rows.fields().back())) return false;
    decimal_last = decimal_last || is_decimal(rows.fields().back());
    decimal_before = decimal_before || std::any_of(before.begin(), before.end(), is_decimal);
    // With one name and one number, the graph may well be bipartite.
    number_before =
        number_before || before.size() == 1 || std::any_of(before.begin(), before.end(), is_number);
  }
  return seen > 0 && ((decimal_last && !decimal_before) || !number_before);
}

void warn_of_hashtags(Rows rows, std::vector<std::string>& warnings) {
  for (std::size_t seen = 0; seen < surveyed_rows && rows.next_line(); ++seen) {
    const std::string_view line = trim(rows.line());
    const std::size_t second = line.find('#', 1);
    if (!line.starts_with('#') || second < 3 || second >= line.size() - 1 || is_blank(line[1]) ||
        is_blank(line[second + 1]) || line[second + 1] == '#') {
      continue;
    }
    warnings.push_back(
        fmt::format("{}: {} was skipped as a comment; put quotes round names that begin with #",
                    to_string(rows.place()), excerpt(line)));
    return;
  }
}

}  // namespace

std::string_view split_edge(Rows& rows) {
  std::string_view line = trim(rows.line());
  const char last = line.empty() ? ' ' : line.back();
  if (last != '}' && last != ']' && last != ')') {
    rows.split();
    return {};
  }
  const std::size_t open = line.find(last == '}' ? '{' : last == ']' ? '[' : '(');
  std::string_view weight;
  if (open == 0 && line.find(last) + 1 == line.size()) {
    line = line.substr(1, line.size() - 2);
  } else if (last == '}' && open != std::string_view::npos &&
             (line[open + 1] == '}' || line[open + 1] == '\'')) {
    constexpr std::string_view key = "'weight':";
    if (const std::size_t at = line.find(key, open); at != std::string_view::npos) {
      weight = line.substr(at + key.size());
      weight = trim(weight.substr(0, weight.find_first_of(",}")));
    }
    line = line.substr(0, open);
  }
  return rows.split(line) ? weight : std::string_view{};
}

bool next_edge(Rows& rows) {
  while (rows.next_line()) {
    split_edge(rows);
    if (rows.size() > 0) return true;
  }
  return false;
}

EdgeSurvey survey_edges(Rows& rows) {
  const ReadOptions& options = rows.options();
  EdgeSurvey survey;
  Heading& heading = survey.heading;
  warn_of_hashtags(rows, heading.warnings);
  const std::size_t skipped =
      options.skip_rows ? *options.skip_rows : count_heading_rows(rows, heading.warnings);
  while (heading.rows < skipped && next_edge(rows)) heading.add(rows);

  Rows first = rows;
  if (!next_edge(first)) return survey;
  survey.row_numbers = heading.names.size() > 1 && heading.names[0].empty() && !first[0].empty();
  if (options.weights != Weights::last && options.weights != Weights::none) choose_columns(survey, first);
  if (!survey.node_columns.empty()) return survey;
  const bool named = heading.names.size() > 1 && names_values(heading.names.back()) &&
                     (heading.names.size() == first.size() || names_edge_columns(heading.names));
  survey.weight_column = options.weights == Weights::last ||
                         (options.weights != Weights::none && (named || last_column_stands_out(rows)));
  if (survey.weight_column && options.weights == Weights::declared && !named) {
    first.fail("the last column may be weights or nodes; say which with --problem.weights=last or none");
  }
  std::size_t seen = 1;
  std::size_t fields = first.size();
  for (; seen < surveyed_rows && next_edge(first); ++seen) fields += first.size();
  survey.mean_width = (fields + seen - 1) / seen;
  return survey;
}

}  // namespace continuo::formats
