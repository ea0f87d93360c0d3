#include "framework/core/border.hpp"

#include <algorithm>

namespace continuo {
namespace {

void border_dense(const Linearization<double>& at, const arma::vec& row, arma::mat& out) {
  const arma::uword n = at.dt.n_elem;
  arma::mat whole;
  if (!at.du.left.empty()) at.du.to_dense(n, whole);
  const arma::mat& du = whole.empty() ? std::get<arma::mat>(at.du.base) : whole;
  out.set_size(n + 1, n + 1);
  for (arma::uword j = 0; j <= n; ++j) {
    std::copy_n(j < n ? du.colptr(j) : at.dt.memptr(), n, out.colptr(j));
    out.at(n, j) = row[j];
  }
}

void border_sparse(const Linearization<double>& at, const arma::vec& row, Jacobian<double>& out) {
  const auto& du = std::get<arma::sp_mat>(at.du.base);
  du.sync();
  const arma::uword n = du.n_cols;
  arma::uvec rows(du.n_nonzero + 2 * n + 1);
  arma::vec values(rows.n_elem);
  arma::uvec starts(n + 2);
  arma::uword filled = 0;
  const auto add = [&](arma::uword i, double value) {
    rows[filled] = i;
    values[filled++] = value;
  };
  for (arma::uword j = 0; j < n; ++j) {
    for (arma::uword k = du.col_ptrs[j]; k < du.col_ptrs[j + 1]; ++k) add(du.row_indices[k], du.values[k]);
    add(n, row[j]);
    starts[j + 1] = filled;
  }
  for (arma::uword i = 0; i < n; ++i) add(i, at.dt[i]);
  add(n, row[n]);
  starts[n + 1] = filled;
  out.base = arma::sp_mat(rows, starts, values, n + 1, n + 1);
  if (at.du.left.empty()) return;
  out.left = at.du.left;
  out.right = at.du.right;
  out.left.resize(n + 1, out.left.n_cols);
  out.right.resize(n + 1, out.right.n_cols);
}

void border_operator(const Linearization<double>& at, const arma::vec& row, Operator<double>& out) {
  const arma::uword n = at.dt.n_elem;
  out.apply = [&at, &row, n, head = arma::vec(n), image = arma::vec(n)](const arma::vec& in,
                                                                        arma::vec& result) mutable {
    std::copy_n(in.begin(), n, head.begin());
    at.du.apply(head, image);
    result.set_size(n + 1);
    for (arma::uword i = 0; i < n; ++i) result[i] = image[i] + at.dt[i] * in[n];
    result[n] = arma::dot(row, in);
  };
  out.precondition = {};
  const auto& inner = std::get<Operator<double>>(at.du.base).precondition;
  if (!inner) return;
  out.precondition = [&inner, n, head = arma::vec(n), image = arma::vec(n)](const arma::vec& in,
                                                                            arma::vec& result) mutable {
    std::copy_n(in.begin(), n, head.begin());
    inner(head, image);
    result = in;
    std::copy_n(image.begin(), n, result.begin());
  };
}

}  // namespace

void add_border(const Linearization<double>& at, const arma::vec& row, Jacobian<double>& out) {
  out.left.reset();
  out.right.reset();
  if (std::holds_alternative<arma::mat>(at.du.base)) {
    border_dense(at, row, out.dense());
  } else if (std::holds_alternative<arma::sp_mat>(at.du.base)) {
    border_sparse(at, row, out);
  } else {
    border_operator(at, row, out.matrix_free());
  }
}

void equilibrate_rows(Jacobian<double>& matrix, const arma::vec& weights, arma::vec& factors) {
  auto* dense = std::get_if<arma::mat>(&matrix.base);
  factors.zeros(dense != nullptr ? dense->n_rows : 0);
  const arma::uword n = factors.n_elem;
  for (arma::uword j = 0; j < n; ++j) {
    const double scale = 1 / std::sqrt(weights[j]);
    for (arma::uword i = 0; i < n; ++i) factors[i] = std::max(factors[i], std::abs(dense->at(i, j)) * scale);
  }
  for (double& factor : factors) factor = std::isnormal(factor) ? std::ldexp(1.0, -std::ilogb(factor)) : 1;
  for (arma::uword j = 0; j < n; ++j) {
    for (arma::uword i = 0; i < n; ++i) dense->at(i, j) *= factors[i];
  }
}

}  // namespace continuo
