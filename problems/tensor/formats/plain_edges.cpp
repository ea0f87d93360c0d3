#include "problems/tensor/formats/plain_edges.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "problems/tensor/formats/integer_lines.hpp"
#include "problems/tensor/formats/quick.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo::formats {
namespace {

constexpr std::size_t piece_bytes = 32 << 10;
/// Few, because a name is a stranger to every piece of the scan that first meets it.
constexpr std::size_t pieces_per_thread = 8;

constexpr auto is_plain = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = 0; c < table.size(); ++c) {
    table[c] = c >= 0x80 || (c >= '0' && c <= '9') || ((c | 0x20U) >= 'a' && (c | 0x20U) <= 'z');
  }
  for (const char c : std::string_view{"_-.:@+"}) table[static_cast<unsigned char>(c)] = true;
  return table;
}();

/// Adds the name at `at`, and moves past it. Returns a number that equal names share.
std::uint64_t take_name(const char*& at, char separator, const NameTable& table, PlainEdges& run) {
  const auto continues = [separator](char c) {
    return is_plain[static_cast<unsigned char>(c)] && c != separator;
  };
  const char* start = at;
  const Digits digits = leading_digits(at);
  at += digits.length;
  if (digits.length > 0 && !continues(*at) && (*start != '0' || digits.length == 1)) {
    if (const auto node = table.find_integer(digits.value)) return run.nodes.emplace_back(*node);
  }
  while (continues(*at)) ++at;
  const std::string_view name{start, at};
  run.strangers.push_back({run.nodes.size(), name, NameTable::key_of(name)});
  run.nodes.push_back(0);
  return run.strangers.back().key;
}

/// Returns the start of the next line, or null if this one is not plain.
const char* take_line(const char* at, char separator, const NameTable& table, PlainEdges& run) {
  std::array<std::uint64_t, longest_plain_edge> keys;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  for (std::size_t count = 0; count < keys.size(); ++at) {
    const char* start = at;
    keys[count] = take_name(at, separator, table, run);
    bool odd = at == start;
    for (std::size_t k = 0; k < count; ++k) odd |= keys[k] == keys[count];
    if (odd) return nullptr;
    ++count;
    if (*at == '\r') {
      ++at;
    } else if (*at == separator) {
      continue;
    }
    if (*at != '\n') return nullptr;
    run.sizes.push_back(static_cast<std::uint8_t>(count));
    return at + 1;
  }
  return nullptr;
}

void recognize_integers(const NameTable& table, PlainEdges& run) {
  const std::span<const Index> successors = table.integer_successors();
  const std::span<Index> nodes = run.nodes;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    const Index id = nodes[k];
    if (id < successors.size() && successors[id] != 0) [[likely]] {
      nodes[k] = successors[id] - 1;
    } else {
      run.strangers.push_back({.position = k, .key = id});
    }
  }
}

/// Hashed names are looked up afterwards, so that their cache misses overlap.
void recognize_strangers(const NameTable& table, std::size_t first, PlainEdges& run) {
  constexpr std::size_t lookahead = 48;
  auto& strangers = run.strangers;
  std::size_t unknown = first;
  for (std::size_t k = first; k < strangers.size(); ++k) {
    if (k + lookahead < strangers.size()) table.prefetch(strangers[k + lookahead].key);
    if (k + lookahead / 2 < strangers.size()) table.prefetch_name(strangers[k + lookahead / 2].key);
    if (const auto node = table.find_hashed(strangers[k].name, strangers[k].key)) {
      run.nodes[strangers[k].position] = *node;
    } else {
      strangers[unknown++] = strangers[k];
    }
  }
  strangers.resize(unknown);
}

/// The piece ends with a line feed, and eight more bytes may be read.
[[gnu::flatten]] void scan_piece(char separator, const NameTable& table, PlainEdges& run) {
  const std::string_view piece = run.piece;
  scan_integer_lines(separator, table.direct_limit(), run);
  recognize_integers(table, run);
  const std::size_t new_integers = run.strangers.size();
  while (run.bytes < piece.size()) {
    const std::size_t nodes = run.nodes.size();
    const std::size_t strangers = run.strangers.size();
    const char* next = take_line(piece.data() + run.bytes, separator, table, run);
    if (next == nullptr) {
      run.nodes.resize(nodes);
      run.strangers.resize(strangers);
      break;
    }
    run.bytes = static_cast<std::size_t>(next - piece.data());
  }
  recognize_strangers(table, new_integers, run);
}

}  // namespace

std::vector<PlainEdges> scan_plain_edges(std::string_view text, char separator, const NameTable& table,
                                         const std::function<void()>& meanwhile) {
  constexpr std::size_t slack = 8;
  text.remove_suffix(std::endian::native == std::endian::little ? std::min(slack, text.size()) : text.size());
  std::vector<PlainEdges> runs;
  std::size_t bytes = 0;
  while (runs.size() < pieces_per_thread * thread_limit()) {
    const std::size_t end = text.substr(bytes).rfind('\n', piece_bytes);
    if (end == std::string_view::npos) break;
    runs.push_back({.piece = text.substr(bytes, end + 1)});
    bytes += end + 1;
  }
  parallel_ranges(runs.size() + 1, static_cast<double>(bytes), [&](std::size_t first, std::size_t last) {
    if (first == 0) meanwhile();
    for (std::size_t k = std::max<std::size_t>(first, 1); k < last; ++k) {
      // Neighbours in the array share cache lines.
      PlainEdges run{.piece = runs[k - 1].piece};
      scan_piece(separator, table, run);
      runs[k - 1] = std::move(run);
    }
  });
  return runs;
}

}  // namespace continuo::formats
