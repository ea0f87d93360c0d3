#pragma once

#include <optional>

#include "problems/tensor/blocks.hpp"

namespace continuo {

/// Whether the eigenvector that extends the last critical block, to the given support, is the only
/// nonnegative one for the spectral radius; nothing if that would take too long to decide. `critical` lists,
/// rising, the blocks that have the spectral radius.
std::optional<bool> is_unique(const Tensor& tensor, const Blocks& blocks,
                              const std::vector<std::size_t>& critical, const std::vector<Index>& support);

}  // namespace continuo
