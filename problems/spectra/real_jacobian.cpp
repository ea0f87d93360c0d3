#include "problems/spectra/real_jacobian.hpp"

#include <numeric>
#include <variant>

#include "framework/config/engine_keys.hpp"
#include "framework/config/names.hpp"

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

Operator<double> as_operator(const arma::sp_mat& derivative, double factor, const arma::vec& diagonal,
                             const arma::vec& column, const arma::vec& row) {
  derivative.sync();
  return {.apply = [&derivative, factor, diagonal, column, row](const arma::vec& in, arma::vec& out) {
    const arma::uword n = derivative.n_rows;
    out.zeros(in.n_elem);
    for (arma::uword j = 0; j < n; ++j) {
      const double weight = factor * in[j];
      for (arma::uword k = derivative.col_ptrs[j]; k < derivative.col_ptrs[j + 1]; ++k) {
        out[derivative.row_indices[k]] += weight * derivative.values[k];
      }
      out[j] += diagonal[j] * in[j];
      if (column.empty()) continue;
      out[j] += column[j] * in[n];
      out[n] += row[j] * in[j];
    }
  }};
}

}  // namespace

JacobianForm jacobian_form(const Settings& settings) {
  const std::string solver = settings[keys::linear_solver];
  const bool free_to_choose = config::same_name(solver, "auto") || config::same_name(solver, "least_work");
  return free_to_choose ? JacobianForm::cheapest : JacobianForm::entries;
}

void assemble_jacobian(JacobianForm form, const Jacobian<double>& derivative, double factor,
                       const arma::vec& diagonal, const arma::vec& column, const arma::vec& row,
                       Jacobian<double>& out) {
  if (const auto* dense = std::get_if<arma::mat>(&derivative.base)) {
    assemble_dense(*dense, factor, diagonal, column, row, out.dense());
    return;
  }
  // With many entries to a row even an incomplete factorization is dear, and plain GMRES is quick.
  const auto& sparse = std::get<arma::sp_mat>(derivative.base);
  if (form == JacobianForm::cheapest && sparse.n_rows > 500 && sparse.n_nonzero > 12 * sparse.n_rows) {
    out.matrix_free() = as_operator(sparse, factor, diagonal, column, row);
  } else {
    assemble_sparse(sparse, factor, diagonal, column, row, out.sparse());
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
