#include <algorithm>
#include <array>

#include "problems/tensor/formats/rows.hpp"

namespace continuo::formats {
namespace {

/// A line without its trailing comment, and with a letter in place of each quoted field.
std::string bare_line(std::string_view line) {
  std::string bare;
  bool quoted = false;
  for (const char c : line.substr(0, 4096)) {
    if (!quoted && (c == '#' || c == '%') && (bare.empty() || is_blank(bare.back()))) break;
    // NetworkX writes an edge's attributes as a dictionary.
    if (!quoted && c == '{' && !trim(bare).empty()) break;
    if (c == '"') quoted = !quoted;
    if (c == '"' && quoted) bare += 'q';
    if (c != '"' && !quoted) bare += c;
  }
  return bare.starts_with("//") ? "" : bare;
}

/// Whether a line is two or more numbers with blanks between, which may have decimal commas.
bool is_numbers_and_blanks(std::string_view line) {
  std::size_t count = 0;
  for (line = trim(line); !line.empty(); ++count) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    if (!is_number(word) || word.ends_with(',') || word.starts_with(',')) return false;
    line = trim(line.substr(word.size()));
  }
  return count > 1;
}

/// Whether a line is words with blanks between and a number last, which holds its only comma.
bool ends_in_decimal_comma(std::string_view line) {
  line = trim(line);
  const std::size_t blank = line.find_last_of(" \t");
  return blank != std::string_view::npos && line.find(',') > blank + 1 && is_number(line.substr(blank + 1));
}

}  // namespace

std::optional<char> declared_separator(const Text& text) {
  const std::string head = lower_case(text.view().substr(0, 5));
  const bool declared = head.starts_with("sep=") && head.find_first_of(",;|:\t ") == 4;
  return declared ? std::optional{head[4]} : std::nullopt;
}

char detect_separator(const Text& text) {
  if (const auto declared = declared_separator(text)) return *declared;
  // Names may hold the later of these more readily than the earlier.
  constexpr std::array candidates{'\t', ';', '|', ','};
  std::array<std::size_t, candidates.size()> votes{};
  std::size_t blank_votes = 0;
  std::size_t seen = 0;
  for (Lines lines{text.view()}; const auto line = lines.next();) {
    const std::string bare = bare_line(line->text);
    const std::string_view row = trim(bare);
    if (row.empty()) continue;
    const bool numbers = is_numbers_and_blanks(row);
    bool separated = false;
    for (std::size_t k = 0; k < candidates.size(); ++k) {
      const char mark = candidates[k];
      // A space among numbers shows that tabs are mere blanks, and so does a tab that pads a separator.
      const bool padding = mark == '\t' && (numbers ? row.find(' ') != std::string_view::npos
                                                    : row.find(",\t") != std::string_view::npos ||
                                                          row.find(";\t") != std::string_view::npos);
      const bool decimal = mark == ',' && (numbers || ends_in_decimal_comma(row));
      if (row.find(mark) == std::string_view::npos || padding || decimal) continue;
      ++votes[k];
      separated = true;
    }
    if (!separated && row.find_first_of(" \t") != std::string_view::npos) ++blank_votes;
    if (++seen == 200) break;
  }
  const auto* best = std::max_element(votes.begin(), votes.end());
  return *best > 0 && *best >= blank_votes ? candidates[static_cast<std::size_t>(best - votes.begin())]
                                           : blanks;
}

}  // namespace continuo::formats
