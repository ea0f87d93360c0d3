#include "framework/config/suggest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "framework/text/lines.hpp"

namespace continuo {
namespace {

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

/// Lower is closer. An abbreviation, or a name with something added, ranks after any small misspelling.
std::optional<std::size_t> misfit(std::string_view typed, std::string_view known) {
  constexpr std::size_t longest_name = 200;
  if (typed.size() > longest_name) return std::nullopt;
  const std::size_t distance = edit_distance(typed, known);
  if (distance <= std::max<std::size_t>(1, std::max(typed.size(), known.size()) / 3)) return distance;
  const bool nested =
      known.find(typed) != std::string_view::npos || typed.find(known) != std::string_view::npos;
  if (nested && std::min(typed.size(), known.size()) >= 3) return longest_name + distance;
  return std::nullopt;
}

}  // namespace

std::optional<std::string> nearest_name(std::string_view name, const std::vector<std::string>& known) {
  const std::string typed = lower_case(name);
  std::optional<std::string> nearest;
  std::size_t least = 0;
  for (const auto& candidate : known) {
    const auto score = misfit(typed, lower_case(candidate));
    if (score && (!nearest || *score < least)) {
      nearest = candidate;
      least = *score;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& known) {
  constexpr std::size_t most_listed = 24;
  if (const auto nearest = nearest_name(name, known)) return fmt::format("; did you mean '{}'?", *nearest);
  if (known.empty() || known.size() > most_listed) return "";
  return fmt::format("; the choices are {}", fmt::join(known, ", "));
}

}  // namespace continuo
