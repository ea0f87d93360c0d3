#pragma once

#include "problems/tensor/load_tensor.hpp"

namespace continuo::pagerank {

/// The tensor P whose columns P(:, j, ..., k) each sum to 1, or to 0 if they are dangling.
/// With `normalize`, each column is divided by its sum. Otherwise any other sum throws InputError.
Tensor::Pointer stochastic_tensor(const LoadedTensor& input, bool normalize);

}  // namespace continuo::pagerank
