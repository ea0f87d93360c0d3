#pragma once

#include <optional>

#include "problems/perron/session.hpp"
#include "problems/tensor/index_lists.hpp"

namespace continuo {

/// One weakly irreducible block's own pair.
struct BlockPair {
  std::vector<Index> indices{};
  std::vector<Wide> x{};
  double eigenvalue = 0;
  Bracket bracket{};
};

/// An estimate for a whole tensor, with what is known of its structure.
struct PerronSolution {
  Estimate estimate{};
  std::vector<std::string> warnings{};
  bool weakly_irreducible = true;
  /// The number of weakly irreducible blocks, and the one that carries the spectral radius, where they are
  /// known.
  std::optional<std::size_t> blocks{};
  std::vector<Index> block{};
  std::optional<bool> unique{};
  /// On request, by falling eigenvalue.
  std::vector<BlockPair> each{};
};

/// x / |x|, and the logarithms of that.
std::pair<arma::vec, arma::vec> unit_vector(const std::vector<Wide>& x);

}  // namespace continuo
