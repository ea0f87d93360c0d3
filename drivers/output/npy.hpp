#pragma once

#include <string>

#include "framework/core/scalar.hpp"

namespace continuo::output {

/// A NumPy .npy file, version 1.0, that holds one array of doubles.
std::string vector_npy(const arma::vec& values);

}  // namespace continuo::output
