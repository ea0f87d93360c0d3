#pragma once

#include <vector>

#include "framework/config/module.hpp"

namespace continuo::spectra {

extern const Key<std::vector<double>> start_vector_key;

/// A nonnegative Z-eigenpair of a nonnegative tensor, with the curve that leads to it.
Result find_positive_pair(Run& run);

}  // namespace continuo::spectra
