#pragma once

#include "framework/curves/curve_module.hpp"
#include "problems/equations/model.hpp"

namespace continuo::expression {

/// The values that runs before this one gave to their parameters, which a start from `point` has to keep.
Values held_values(const StoredPoint& point, const std::string& parameter);

/// Throws InputError unless the point has the model's unknowns, and warns of each constant that has changed.
void compare_with_stored(Model& model, const StoredPoint& point, const Place& place);

}  // namespace continuo::expression
