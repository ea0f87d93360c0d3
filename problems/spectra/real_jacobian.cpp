#include "problems/spectra/real_jacobian.hpp"

#include <numeric>
#include <variant>

namespace continuo::spectra {
namespace {

void assemble_dense(const arma::mat& derivative, double factor, const arma::vec& diagonal,
                    const arma::vec& column, const arma::vec& row, arma::mat& out) {
  const arma::uword n = derivative.n_rows;
  const arma::uword size = column.empty() ? n : n + 1;
  out.zeros(size, size);
  for (arma::uword j = 0; j < n; ++j) {
    for (arma::uword i = 0; i < n; ++i) out.at(i, j) = factor * derivative.at(i, j);
    out.at(j, j) += diagonal[j];
    if (column.empty()) continue;
    out.at(j, n) = column[j];
    out.at(n, j) = row[j];
  }
}

void assemble_sparse(const arma::sp_mat& derivative, double factor, const arma::vec& diagonal,
                     const arma::vec& column, const arma::vec& row, arma::sp_mat& out) {
  derivative.sync();
  const arma::uword n = derivative.n_rows;
  const arma::uword size = column.empty() ? n : n + 1;
  arma::uvec starts(size + 1);
  arma::uvec rows(derivative.n_nonzero + 3 * n);
  arma::vec values(rows.n_elem);
  arma::uword count = 0;
  const auto put = [&](arma::uword i, double value) {
    rows[count] = i;
    values[count++] = value;
  };
  for (arma::uword j = 0; j < n; ++j) {
    starts[j] = count;
    arma::uword k = derivative.col_ptrs[j];
    const arma::uword end = derivative.col_ptrs[j + 1];
    for (; k < end && derivative.row_indices[k] < j; ++k)
      put(derivative.row_indices[k], factor * derivative.values[k]);
    put(j, diagonal[j] + (k < end && derivative.row_indices[k] == j ? factor * derivative.values[k++] : 0));
    for (; k < end; ++k) put(derivative.row_indices[k], factor * derivative.values[k]);
    if (!row.empty()) put(n, row[j]);
  }
  starts[n] = count;
  for (arma::uword i = 0; i < column.n_elem; ++i) put(i, column[i]);
  starts[size] = count;
  rows.resize(count);
  values.resize(count);
  out = arma::sp_mat(rows, starts, values, size, size);
}

}  // namespace

void assemble_jacobian(const Jacobian<double>& derivative, double factor, const arma::vec& diagonal,
                       const arma::vec& column, const arma::vec& row, Jacobian<double>& out) {
  if (const auto* dense = std::get_if<arma::mat>(&derivative.base)) {
    assemble_dense(*dense, factor, diagonal, column, row, out.dense());
  } else {
    assemble_sparse(std::get<arma::sp_mat>(derivative.base), factor, diagonal, column, row, out.sparse());
  }
}

arma::vec column_sums(const Jacobian<double>& derivative) {
  if (const auto* dense = std::get_if<arma::mat>(&derivative.base)) {
    arma::vec sums(dense->n_cols);
    for (arma::uword j = 0; j < sums.n_elem; ++j)
      sums[j] = std::accumulate(dense->begin_col(j), dense->end_col(j), 0.0);
    return sums;
  }
  const auto& sparse = std::get<arma::sp_mat>(derivative.base);
  sparse.sync();
  arma::vec sums(sparse.n_cols);
  for (arma::uword j = 0; j < sums.n_elem; ++j) {
    sums[j] =
        std::accumulate(sparse.values + sparse.col_ptrs[j], sparse.values + sparse.col_ptrs[j + 1], 0.0);
  }
  return sums;
}

}  // namespace continuo::spectra
