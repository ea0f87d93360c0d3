#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problems/tensor/formats/rows.hpp"

namespace continuo::formats {

/// Numbers names in order of first appearance.
class NameTable {
 public:
  /// Plain integers below `direct_limit` are looked up in an array, and other names by their hash.
  explicit NameTable(std::size_t direct_limit) : direct_limit_(std::min(direct_limit, max_dimension)) {}

  Index number(std::string_view name) {
    const auto integer = plain_integer(name);
    return integer && *integer < direct_limit_ ? number(*integer) : hashed(name);
  }
  Index number(Index id) {
    const auto known = find_integer(id);
    return known ? *known : first_seen(id);
  }

  /// A short name's length and bytes, so that it need not be looked at again; or a long one's hash, marked.
  static std::uint64_t key_of(std::string_view name) {
    if (name.size() > longest_in_key) return std::hash<std::string_view>{}(name) | std::uint64_t{1} << 63;
    std::uint64_t key = name.size();
    for (const char c : name) key = key << 8 | static_cast<unsigned char>(c);
    return key;
  }

  // These change nothing, so any number of threads may use them.
  std::size_t direct_limit() const { return direct_limit_; }
  /// At each integer that is a name, its number plus 1; elsewhere 0.
  std::span<const Index> integer_successors() const { return direct_; }
  std::optional<Index> find_integer(Index id) const {
    return id < direct_.size() && direct_[id] != 0 ? std::optional{direct_[id] - 1} : std::nullopt;
  }
  std::optional<Index> find_hashed(std::string_view name, std::uint64_t key) const {
    const Index successor = slots_[slot_for(name, key)].successor;
    return successor != 0 ? std::optional{successor - 1} : std::nullopt;
  }
  /// Lets the cache misses of several look-ups overlap: first for the slot, and then for a long name.
  /// Unless they are inlined at once, GCC finds that they have no effect, and drops the calls.
  [[gnu::always_inline]] void prefetch(std::uint64_t key) const { __builtin_prefetch(&slots_[home_of(key)]); }
  [[gnu::always_inline]] void prefetch_name(std::uint64_t key) const {
    if (key >> 63 == 0) return;
    const Index successor = slots_[probe(key, [](Index) { return true; })].successor;
    if (successor == 0) return;
    // A string may straddle two cache lines.
    const auto* bytes = reinterpret_cast<const char*>(&names_[successor - 1]);
    __builtin_prefetch(bytes);
    __builtin_prefetch(bytes + sizeof(std::string) - 1);
  }

  std::size_t size() const { return names_.size(); }
  std::vector<std::string>& names() { return names_; }

 private:
  struct Slot {
    /// See `key_of`.
    std::uint64_t key = 0;
    /// The name's number plus 1, as in `direct_`; 0 for a free slot.
    Index successor = 0;
  };

  static constexpr std::size_t longest_in_key = 7;

  std::size_t home_of(std::uint64_t key) const {
    return (key ^ key >> 29) * 0x9E3779B97F4A7C15 >> std::countl_zero(slots_.size() - 1);
  }

  /// The first slot with this key whose name `matches`, or else the free one that it would take.
  template <class Matches>
  std::size_t probe(std::uint64_t key, Matches matches) const {
    for (std::size_t at = home_of(key);; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.successor == 0 || (slot.key == key && matches(slot.successor - 1))) return at;
    }
  }
  std::size_t slot_for(std::string_view name, std::uint64_t key) const {
    return probe(key, [&](Index number) { return name.size() <= longest_in_key || names_[number] == name; });
  }

  Index first_seen(Index id);
  Index hashed(std::string_view name);
  Index append(std::string_view name);
  void grow();

  std::size_t direct_limit_;
  std::vector<Index> direct_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t hashed_count_ = 0;
  std::vector<std::string> names_;
};

/// Gathers a hypergraph's edges, one node at a time.
class EdgeBuilder {
 public:
  explicit EdgeBuilder(const Text& text) : source_(text.source), nodes_(text.view().size() + 1024) {}

  NameTable& nodes() { return nodes_; }
  void reserve(std::size_t edges, std::size_t nodes);
  void add_node(Index node) { edges_.nodes.push_back(node); }
  /// Ends the present edge, from which repeated nodes are dropped. An edge with no nodes is left out.
  void end_edge(std::size_t line, std::optional<double> weight = std::nullopt);
  /// Adds unweighted edges of the given sizes, with no node twice in one.
  void add_edges(std::span<const Index> nodes, std::span<const std::uint8_t> sizes);
  std::size_t edge_count() const { return edges_.edge_count(); }

  TensorInput finish(std::string description) &&;

 private:
  std::size_t drop_repeated_nodes();

  std::string source_;
  NameTable nodes_;
  EdgeList edges_;
  std::vector<bool> in_edge_;
  std::size_t edges_with_repeats_ = 0;
  std::size_t first_line_with_repeats_ = 0;
};

}  // namespace continuo::formats
