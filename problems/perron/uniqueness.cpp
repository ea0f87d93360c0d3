#include "problems/perron/uniqueness.hpp"

#include <algorithm>

namespace continuo {
namespace {

/// Each question below costs a pass, and a contrived tensor could raise one for every index.
constexpr std::size_t most_questions = 64;

/// Those of `indices` from which a path within their principal subtensor leads to `target`.
std::vector<Index> leading_to(const Tensor& tensor, const std::vector<Index>& indices, Index target) {
  const IndexLists dependents = reversed(principal_subtensor(tensor, indices)->dependencies());
  std::vector<Index> found{static_cast<Index>(std::ranges::lower_bound(indices, target) - indices.begin())};
  std::vector<bool> seen(indices.size());
  seen[found[0]] = true;
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Index i : dependents[found[next]]) {
      if (!seen[i]) found.push_back(i);
      seen[i] = true;
    }
  }
  std::ranges::sort(found);
  for (Index& i : found) i = indices[i];
  return found;
}

}  // namespace

// docs/perron-method.md proves that the two tests are exact.
std::optional<bool> is_unique(const Tensor& tensor, const Blocks& blocks,
                              const std::vector<std::size_t>& critical, const std::vector<Index>& support) {
  if (tensor.undirected()) return critical.size() == 1;

  // An earlier critical block has an eigenvector of its own, unless that would spread over another critical
  // block.
  for (std::size_t k = critical.size() - 1; k-- > 0;) {
    if (critical.size() - k > most_questions) return std::nullopt;
    const std::vector<Index> reach = tensor.closure(blocks.indices[critical[k]]);
    const auto is_covered = [&](std::size_t other) {
      return std::ranges::all_of(blocks.indices[other],
                                 [&](Index i) { return std::ranges::binary_search(reach, i); });
    };
    if (std::ranges::none_of(std::span{critical}.subspan(k + 1), is_covered)) return false;
  }

  // Indices that may be 0 may also sustain one another, as x_2 does in x_1 x_2 = lambda x_2^2.
  const auto& items = blocks.indices.items;
  std::vector<Index> largest(items.data() + blocks.indices.starts[critical.back()],
                             items.data() + items.size());
  const Index in_block = largest.front();
  std::ranges::sort(largest);
  for (std::size_t question = 0; largest.size() > support.size(); ++question) {
    if (question == most_questions) return std::nullopt;
    std::vector<Index> sustained = leading_to(tensor, largest, in_block);
    if (sustained.size() == largest.size()) return false;
    largest = std::move(sustained);
  }
  return true;
}

}  // namespace continuo
