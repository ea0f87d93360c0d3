#pragma once

#include "framework/curves/curve_module.hpp"
#include "problems/equations/model.hpp"

namespace continuo::expression {

/// The values that runs before this one gave to their parameters, which a start from `point` has to keep.
Values held_values(const StoredPoint& point, const std::string& parameter);

void warn_of_changed_constants(Model& model, const StoredPoint& point);

}  // namespace continuo::expression
