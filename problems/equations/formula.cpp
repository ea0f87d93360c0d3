#include "problems/equations/formula.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace continuo::expression {
namespace {

constexpr std::size_t excerpt_reach = 50;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

}  // namespace

InputError Formula::error(std::size_t offset, const std::string& cause) const {
  // A value may go on over several lines, of which all but the first keep their indentation.
  std::string_view all = text;
  Place exact = place;
  for (auto end = all.find('\n'); end < offset; end = all.find('\n')) {
    all.remove_prefix(end + 1);
    offset -= end + 1;
    if (exact.line > 0) exact = {exact.source, exact.line + 1, 1};
  }
  all = all.substr(0, all.find('\n'));
  if (exact.column > 0) exact.column += count_characters(all.substr(0, offset));

  std::size_t from = offset - std::min(offset, excerpt_reach);
  std::size_t to = std::min(all.size(), offset + excerpt_reach);
  while (from < offset && continues_character(all[from])) ++from;
  while (to > offset && to < all.size() && continues_character(all[to])) --to;

  std::string excerpt{all.substr(from, to - from)};
  std::replace_if(
      excerpt.begin(), excerpt.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  const std::string_view before = from > 0 ? "..." : "";
  const std::string indent(before.size() + count_characters(all.substr(from, offset - from)), ' ');
  return {exact, fmt::format("{}\n    {}{}{}\n    {}^", cause, before, excerpt, to < all.size() ? "..." : "",
                             indent)};
}

}  // namespace continuo::expression
