#pragma once

#include "problems/perron/pair.hpp"
#include "problems/perron/session.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The default method's options and strategies, with no progress shown and no checkpoints kept.
PerronSession default_session(const PerronOptions& options = {});

/// The spectral radius of a nonnegative tensor and an eigenvector, by the default method.
PerronPair perron(const Tensor& tensor, const PerronOptions& options = {});

}  // namespace continuo
