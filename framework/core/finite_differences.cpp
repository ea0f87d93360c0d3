#include "framework/core/finite_differences.hpp"

#include <algorithm>

#include "framework/core/input_error.hpp"

namespace continuo {
namespace {

/// The cube root of the rounding unit, which balances truncation against rounding.
constexpr double relative_width = 6e-6;

/// A width that can be added to x exactly.
double difference_width(double x, double scale) {
  const double width = std::max(relative_width * scale, 1e-12 * std::abs(x));
  return (x + width) - x;
}

/// Gives each column the first colour that no column sharing a row with it has.
std::vector<std::vector<arma::uword>> greedy_colours(const arma::sp_mat& pattern) {
  std::vector<std::vector<arma::uword>> colours;
  std::vector<std::vector<std::size_t>> colours_in_row(pattern.n_rows);
  std::vector<arma::uword> barred_for(pattern.n_cols + 1, pattern.n_cols);
  for (arma::uword j = 0; j < pattern.n_cols; ++j) {
    const arma::uword* first = pattern.row_indices + pattern.col_ptrs[j];
    const arma::uword* last = pattern.row_indices + pattern.col_ptrs[j + 1];
    for (const arma::uword* row = first; row != last; ++row) {
      for (const std::size_t taken : colours_in_row[*row]) barred_for[taken] = j;
    }
    std::size_t colour = 0;
    while (barred_for[colour] == j) ++colour;
    if (colour == colours.size()) colours.emplace_back();
    colours[colour].push_back(j);
    for (const arma::uword* row = first; row != last; ++row) colours_in_row[*row].push_back(colour);
  }
  return colours;
}

}  // namespace

template <Scalar T>
void FiniteDifferences<T>::colour(const Problem<T>& problem, arma::uword n) {
  constexpr arma::uword most_dense_unknowns = 20'000;
  pattern_ = problem.sparsity();
  if (pattern_ && (pattern_->n_rows != n || pattern_->n_cols != n)) {
    throw InputError("the problem's sparsity pattern does not have the size of its unknowns");
  }
  if (!pattern_ && n > most_dense_unknowns) {
    throw InputError("a problem of more than 20,000 unknowns needs a Jacobian or a sparsity pattern");
  }
  widths_.set_size(n);
  if (pattern_) {
    pattern_->sync();
    colours_ = greedy_colours(*pattern_);
  } else {
    colours_.resize(n);
    for (arma::uword j = 0; j < n; ++j) colours_[j] = {j};
  }
}

// Leaves width * derivative in change_: (f(1) - f(-1)) / 2, or else +-(4 f(+-1) - f(+-2) - 3 f(0)) / 2.
// evaluate(k, out) computes f at k widths from the centre, and says whether it is defined there.
template <Scalar T>
template <class Evaluate>
void FiniteDifferences<T>::differentiate(const Vector<T>& centre, Evaluate evaluate) {
  const arma::uword n = centre.n_elem;
  for (Vector<T>* buffer : {&ahead_, &behind_, &change_}) buffer->set_size(n);
  const bool ahead = evaluate(1, ahead_);
  const bool behind = evaluate(-1, behind_);
  const double side = ahead ? 1 : -1;
  if (ahead && behind) {
    for (arma::uword i = 0; i < n; ++i) change_[i] = (ahead_[i] - behind_[i]) * 0.5;
  } else if ((ahead || behind) && evaluate(2 * side, change_)) {
    const Vector<T>& near = ahead ? ahead_ : behind_;
    for (arma::uword i = 0; i < n; ++i) {
      change_[i] = (4.0 * (near[i] - centre[i]) - (change_[i] - centre[i])) * (0.5 * side);
    }
  } else {
    change_.fill(T{arma::datum::nan});
  }
}

template <Scalar T>
void FiniteDifferences<T>::jacobian(Problem<T>& problem, const Vector<T>& u, double t,
                                    const arma::vec& scales, Linearization<T>& out) {
  const arma::uword n = u.n_elem;
  if (widths_.n_elem != n) colour(problem, n);
  for (arma::uword j = 0; j < n; ++j) widths_[j] = difference_width(std::real(u[j]), scales[j]);
  if (!pattern_) {
    out.du.dense().set_size(n, n);
  } else if (SparseMatrix<T>& sparse = out.du.sparse(); sparse.n_rows != n) {
    sparse.reserve(n, n, pattern_->n_nonzero);
    std::copy_n(pattern_->col_ptrs, n + 1, arma::access::rwp(sparse.col_ptrs));
    std::copy_n(pattern_->row_indices, pattern_->n_nonzero, arma::access::rwp(sparse.row_indices));
  }

  for (const std::vector<arma::uword>& columns : colours_) {
    differentiate(out.residual, [&](double multiple, Vector<T>& value) {
      moved_ = u;
      for (const arma::uword j : columns) moved_[j] += multiple * widths_[j];
      if (!problem.admissible(moved_, t)) return false;
      problem.residual(moved_, t, value);
      return value.is_finite();
    });
    for (const arma::uword j : columns) {
      if (pattern_) {
        T* values = arma::access::rwp(out.du.sparse().values);
        for (arma::uword k = pattern_->col_ptrs[j]; k < pattern_->col_ptrs[j + 1]; ++k) {
          values[k] = change_[pattern_->row_indices[k]] / widths_[j];
        }
      } else {
        T* column = out.du.dense().colptr(j);
        for (arma::uword i = 0; i < n; ++i) column[i] = change_[i] / widths_[j];
      }
    }
  }
}

template <Scalar T>
void FiniteDifferences<T>::parameter_derivative(Problem<T>& problem, const Vector<T>& u, double t,
                                                const arma::vec& scales, const Range& range,
                                                Linearization<T>& out) {
  const double width = difference_width(t, scales.back());
  differentiate(out.residual, [&](double multiple, Vector<T>& value) {
    const double moved = t + multiple * width;
    if (!range.contains(moved) || !problem.admissible(u, moved)) return false;
    problem.residual(u, moved, value);
    return value.is_finite();
  });
  out.dt = change_;
  for (T& entry : out.dt) entry /= width;
}

template class FiniteDifferences<double>;
template class FiniteDifferences<Complex>;

}  // namespace continuo
