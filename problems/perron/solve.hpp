#pragma once

#include "problems/perron/pair.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The spectral radius of a nonnegative tensor and an eigenvector, by the default method.
PerronPair perron(const Tensor& tensor, const PerronOptions& options = {});

}  // namespace continuo
