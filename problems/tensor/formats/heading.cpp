#include "problems/tensor/formats/heading.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace continuo::formats {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> known) {
  return std::find(known.begin(), known.end(), name) != known.end();
}

void Heading::add(const Rows& row) {
  ++rows;
  names.clear();
  for (const std::string_view field : row.fields()) names.push_back(lower_case(field));
  quoted = row.line().starts_with('"');
}

std::string Heading::note() const {
  return rows == 0 ? "" : fmt::format(", {} skipped", counted(rows, "heading row"));
}

bool Heading::numbers_rows(std::size_t width) const {
  if (names.size() < 2) return false;
  // R's write.table gives the row names no heading.
  if (names.size() + 1 == width) return quoted;
  return names.size() == width && is_one_of(names[0], {"", "unnamed: 0", "id", "index"}) &&
         (names[0].empty() || !names[1].starts_with(names[0]));
}

FieldCounts count_fields(const Rows& row) {
  FieldCounts counts;
  for (const std::string_view field : row.fields()) {
    if (!field.empty()) ++(is_number(field) ? counts.numbers : counts.words);
  }
  return counts;
}

bool skip_heading(Rows& rows, Heading& heading) {
  constexpr std::size_t longest = 50;
  const auto given = rows.options().skip_rows;
  const Rows start = rows;
  while (rows.next()) {
    if (given && heading.rows == *given) return true;
    const auto [numbers, words] = count_fields(rows);
    // A row that begins with a number and is mostly numbers is data, and any word in it is a fault to report.
    const bool leading_number = is_number(rows[0]);
    const bool numbered_names = rows[0].empty() && rows.size() > 2 && rows[1] == "0" && heading.rows == 0 &&
                                rows[rows.size() - 1] == std::to_string(rows.size() - 2) && rows[2] == "1";
    if (!given && !numbered_names && (words == 0 || (numbers > words && (leading_number || words == 1))))
      return true;
    if (!given && heading.rows == longest) break;
    if (!given && leading_number) {
      heading.warnings.push_back(
          fmt::format("{}: {} was skipped as a title; if it is data, set --problem.skip_rows={}",
                      to_string(rows.place()), excerpt(rows.line()), heading.rows));
    }
    heading.add(rows);
  }
  if (given || heading.rows == 0) return false;
  rows = start;
  rows.next();
  rows.fail(
      fmt::format("found no entries: expected rows of numbers, not {}; for a list of edges, set "
                  "--problem.format=edges",
                  excerpt(rows.line())));
}

bool names_values(std::string_view name) {
  return is_one_of(name,
                   {"value", "values", "val", "vals", "weight", "weights", "count", "entry", "data", "freq"});
}

std::string_view stem_of(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789_ ") + 1);
}

bool names_nodes(std::string_view name) {
  name = stem_of(name);
  if (name.size() > 2 && is_one_of(name.substr(name.size() - 2), {"_a", "_b", "_c", " a", " b", " c"}))
    name.remove_suffix(2);
  return is_one_of(name, {"source", "target", "src", "dst", "from", "to", "node", "nodes", "vertex", "member",
                          "members", "fromnodeid", "tonodeid"});
}

bool names_index(std::string_view name) {
  return is_one_of(stem_of(name),
                   {"i", "j", "k", "l", "row", "col", "column", "mode", "dim", "index", "idx", "sub"});
}

bool names_edge_columns(const std::vector<std::string>& names) {
  const auto nodes = std::count_if(names.begin(), names.end(), names_nodes);
  const auto values = std::count_if(names.begin(), names.end(), names_values);
  return nodes >= 2 || (nodes == 1 && values == 1 && names.size() == 2);
}

}  // namespace continuo::formats
