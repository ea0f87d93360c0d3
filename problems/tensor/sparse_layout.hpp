#pragma once

#include <optional>

#include "framework/core/scalar.hpp"
#include "problems/tensor/index_lists.hpp"

namespace continuo {

/// Makes `matrix` a square one that stores a 0 at each place of a pattern given by rows, and all down one
/// column if that is named. Returns where each of the pattern's items is stored. Stored zeros keep the
/// structure the same from one Jacobian to the next, so that a sparse solver keeps its ordering.
std::vector<Index> lay_out(const IndexLists& pattern, arma::sp_mat& matrix,
                           std::optional<Index> full_column = {});

/// The values of a matrix from lay_out, to be overwritten in place.
double* stored_values(arma::sp_mat& matrix);

}  // namespace continuo
