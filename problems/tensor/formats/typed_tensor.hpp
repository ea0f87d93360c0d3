#pragma once

#include <vector>

#include "framework/config/settings.hpp"
#include "problems/tensor/formats/read_options.hpp"

namespace continuo::formats {

/// The lines of a [tensor] section: `1 2 2 = 0.5`, `A(1,2,2) = 1/3` or `a122 = 4`, and perhaps `shape = 3 3
/// 3`.
TensorInput read_typed_tensor(const std::vector<Setting>& lines, const ReadOptions& options);

}  // namespace continuo::formats
