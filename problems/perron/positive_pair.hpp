#pragma once

#include "problems/perron/session.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// A solve ends well with a bracket this wide, where rounding forbids the width that was asked for.
inline constexpr double widest_acceptable = 1e-10;

/// Finds the positive eigenvector of a tensor that has one, by following LogHomotopy from `start`. It stops
/// early, with a wide bracket, once the spectral radius is known to be below `beaten_below`. When a
/// checkpoint is due, `save` is given the best vector so far.
Estimate positive_pair(const Tensor& tensor, std::vector<Wide> start, double beaten_below,
                       PerronSession& session, const std::function<void(const std::vector<Wide>&)>& save);

}  // namespace continuo
