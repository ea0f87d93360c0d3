#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/positions.hpp"
#include "problems/tensor/formats/quick.hpp"

namespace continuo::formats {
namespace {

/// Most writers sort by the first index or by the last, which proves that no position comes twice.
bool strictly_sorted(const CoordinateList& entries, Layout layout) {
  for (std::size_t k = 1; k < entries.values.size(); ++k) {
    const auto a = position_of(entries, k - 1);
    const auto b = position_of(entries, k);
    const bool rising = layout == Layout::row_major
                            ? std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end())
                            : std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
    if (!rising) return false;
  }
  return true;
}

std::uint64_t position_hash(std::span<const Index> position) {
  std::uint64_t hash = 0;
  for (const Index index : position) {
    hash = (hash + index + 1) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  }
  return hash * 0xD6E8FEB86659FD93;
}

/// Drops the entries that are not the first at their position.
void keep_firsts(CoordinateList& entries, const std::vector<Repeat>& repeats) {
  const std::size_t order = entries.shape.size();
  auto repeat = repeats.begin();
  std::size_t kept = 0;
  for (std::size_t k = 0; k < entries.values.size(); ++k) {
    if (repeat != repeats.end() && repeat->entry == k) {
      ++repeat;
      continue;
    }
    for (std::size_t mode = 0; mode < order; ++mode) {
      entries.indices[kept * order + mode] = entries.indices[k * order + mode];
    }
    entries.values[kept++] = entries.values[k];
  }
  entries.indices.resize(kept * order);
  entries.values.resize(kept);
}

/// One entry for each set of permutations, with sorted indices. Returns how many more the file listed.
std::size_t fold_to_triangle(CoordinateList& entries, const TensorInput& input) {
  const auto order = static_cast<std::ptrdiff_t>(entries.shape.size());
  for (auto at = entries.indices.begin(); at != entries.indices.end(); at += order) std::sort(at, at + order);
  const std::vector<Repeat> repeats = find_repeats(entries);
  for (const auto [entry, first] : repeats) {
    if (entries.values[entry] == entries.values[first]) continue;
    throw InputError(
        {input.source},
        fmt::format("the tensor should be symmetric, but two orderings of {} have the values {} and {}",
                    position_text(position_of(entries, first), input.index_base), entries.values[first],
                    entries.values[entry]));
  }
  keep_firsts(entries, repeats);
  return repeats.size();
}

}  // namespace

std::string position_text(std::span<const Index> position, Index base) {
  std::vector<Index> written{position.begin(), position.end()};
  for (Index& index : written) index += base;
  return fmt::format("({})", fmt::join(written, ", "));
}

double permutation_count(std::span<const Index> sorted) {
  double count = 1;
  double run = 0;
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    run = k > 0 && sorted[k] == sorted[k - 1] ? run + 1 : 1;
    count = count * static_cast<double>(k + 1) / run;
  }
  return count;
}

std::vector<Repeat> find_repeats(const CoordinateList& entries) {
  if (strictly_sorted(entries, Layout::row_major) || strictly_sorted(entries, Layout::column_major))
    return {};
  const std::size_t count = entries.values.size();
  // Open addressing. A slot holds an entry's number plus 1, and above it bits of the hash that spare most
  // comparisons.
  const std::size_t slot_count = std::bit_ceil(count + count / 2 + 1);
  std::vector<std::uint64_t> slots;
  reserve_large(slots, slot_count);
  slots.resize(slot_count);
  const int shift = 64 - std::countr_zero(slots.size());
  const int number_bits = 64 - std::countl_zero(std::uint64_t{count});
  const std::uint64_t number_mask = (std::uint64_t{1} << number_bits) - 1;
  constexpr std::size_t lookahead = 16;
  std::vector<Repeat> repeats;
  for (std::size_t k = 0; k < count; ++k) {
    if (k + lookahead < count)
      __builtin_prefetch(&slots[position_hash(position_of(entries, k + lookahead)) >> shift]);
    const auto position = position_of(entries, k);
    const std::uint64_t hash = position_hash(position);
    const std::uint64_t tag = hash << number_bits;
    const auto holds_position = [&](std::uint64_t slot) {
      return (slot & ~number_mask) == tag &&
             std::equal(position.begin(), position.end(),
                        position_of(entries, (slot & number_mask) - 1).begin());
    };
    std::size_t at = hash >> shift;
    while (slots[at] != 0 && !holds_position(slots[at])) at = (at + 1) & (slots.size() - 1);
    if (slots[at] == 0) {
      slots[at] = tag | (k + 1);
    } else {
      repeats.push_back({k, (slots[at] & number_mask) - 1});
    }
  }
  return repeats;
}

std::size_t sum_duplicates(CoordinateList& entries, const Place& place) {
  const std::vector<Repeat> repeats = find_repeats(entries);
  for (const auto [entry, first] : repeats) {
    entries.values[first] += entries.values[entry];
    if (!std::isfinite(entries.values[first]))
      throw InputError(place, "a sum of duplicate entries is not finite");
  }
  if (!repeats.empty()) keep_firsts(entries, repeats);
  return repeats.size();
}

void mirror_entries(TensorInput& input, const ReadOptions& options) {
  const Place place{input.source};
  if (const auto* dense = std::get_if<DenseArray>(&input.data)) input.data = nonzeros(*dense, place);
  auto* triangle = std::get_if<CoordinateList>(&input.data);
  if (!triangle) throw InputError(place, "problem.symmetric is for tensors, and this is a hypergraph");
  if (triangle->shape.empty()) return;
  const std::size_t order = triangle->shape.size();
  CoordinateList full{
      .shape = std::vector(order, *std::max_element(triangle->shape.begin(), triangle->shape.end()))};
  if (!input.shape_inferred && full.shape != triangle->shape) {
    throw InputError(place,
                     fmt::format("a symmetric tensor has equal sides, not {}", shape_text(triangle->shape)));
  }
  if (const std::size_t extra = fold_to_triangle(*triangle, input); extra > 0) {
    input.warnings.push_back(fmt::format("{}: {} listed in another ordering too, and counted once",
                                         input.source, counted(extra, "entry is", "entries are")));
  }
  double count = 0;
  for (std::size_t k = 0; k < triangle->values.size(); ++k)
    count += permutation_count(position_of(*triangle, k));
  check_expansion(count * static_cast<double>(order * sizeof(Index) + sizeof(double)), options, place);
  full.values.reserve(static_cast<std::size_t>(count));
  full.indices.reserve(static_cast<std::size_t>(count) * order);
  std::vector<Index> position(order);
  for (std::size_t k = 0; k < triangle->values.size(); ++k) {
    std::copy_n(position_of(*triangle, k).begin(), order, position.begin());
    do {
      full.indices.insert(full.indices.end(), position.begin(), position.end());
      full.values.push_back(triangle->values[k]);
    } while (std::next_permutation(position.begin(), position.end()));
  }
  input.data = std::move(full);
  input.description += ", one triangle of a symmetric tensor";
}

}  // namespace continuo::formats
