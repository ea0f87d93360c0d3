#pragma once

#include "framework/config/services.hpp"
#include "problems/tensor/formats/tensor_input.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// Drops the entries, or edges, that are another process's. Sides and labels stay.
void keep_share(CoordinateList& entries, Share share);
void keep_share(EdgeList& edges, Share share);

/// The sum of every process's `local` tensor. Only rank 0 returns, and may use the sum like any tensor: each
/// call goes out to the others. They answer calls until their communicator throws, as it does once rank 0's
/// run has ended. So one process takes every decision, and none can fall out of step through its own rounding
/// or clock.
Tensor::Pointer distribute(Tensor::Pointer local, Communicator& communicator);

}  // namespace continuo
