#include "problems/tensor/sparse_layout.hpp"

#include <algorithm>
#include <numeric>

namespace continuo {

std::vector<Index> lay_out(const IndexLists& pattern, arma::sp_mat& matrix,
                           std::optional<Index> full_column) {
  const std::size_t n = pattern.size();
  std::vector<arma::uword> next(n + 1);
  for (const Index j : pattern.items) ++next[j + 1];
  if (full_column) next[*full_column + 1] = n;
  std::partial_sum(next.begin(), next.end(), next.begin());

  matrix.reserve(n, n, next[n]);
  std::ranges::copy(next, arma::access::rwp(matrix.col_ptrs));
  std::fill_n(stored_values(matrix), next[n], 0.0);
  arma::uword* rows = arma::access::rwp(matrix.row_indices);
  if (full_column) std::iota(rows + next[*full_column], rows + next[*full_column + 1], 0);

  std::vector<Index> places(pattern.items.size());
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = pattern.starts[i]; k < pattern.starts[i + 1]; ++k) {
      const Index j = pattern.items[k];
      places[k] = static_cast<Index>(j == full_column ? next[j] + i : next[j]++);
      rows[places[k]] = i;
    }
  }
  return places;
}

double* stored_values(arma::sp_mat& matrix) {
  matrix.sync();
  return arma::access::rwp(matrix.values);
}

}  // namespace continuo
