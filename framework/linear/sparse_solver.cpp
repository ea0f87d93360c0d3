#include "framework/linear/sparse_solver.hpp"

#include <klu.h>

#include <algorithm>
#include <climits>
#include <new>
#include <span>

#include "framework/core/input_error.hpp"

namespace continuo {
namespace {

/// Factors that outgrow it would take KLU hours, and its solves are bound by the bytes that they read.
using KluIndex = int;
/// Values of klu_common::scale. The check is of the pattern, so once is enough.
constexpr int unscaled = 0;
constexpr int unscaled_and_unchecked = -1;

int permutation_sign(std::span<const KluIndex> permutation) {
  std::vector<bool> seen(permutation.size());
  int sign = 1;
  for (std::size_t first = 0; first < permutation.size(); ++first) {
    for (std::size_t i = first; !seen[i]; i = static_cast<std::size_t>(permutation[i])) {
      seen[i] = true;
      if (i != first) sign = -sign;
    }
  }
  return sign;
}

template <Scalar T>
T plain_product(const T* a, const T* b, arma::uword n) {
  T sum = 0;
  for (arma::uword i = 0; i < n; ++i) sum += a[i] * b[i];
  return sum;
}

}  // namespace

/// Owns KLU's objects. KLU takes complex numbers as pairs of doubles.
template <Scalar T>
class SparseSolver<T>::Factors {
 public:
  Factors() { klu_defaults(&common_); }
  Factors(const Factors&) = delete;
  Factors& operator=(const Factors&) = delete;
  ~Factors() {
    free_numeric();
    klu_free_symbolic(&symbolic_, &common_);
  }

  bool factorize(const SparseMatrix<T>& matrix) {
    constexpr bool real = std::same_as<T, double>;
    constexpr double tolerated_growth = 100;
    matrix.sync();
    if (matrix.n_nonzero == 0) return false;
    if (!has_pattern_of(matrix)) analyze(matrix);
    scale_rows(matrix);
    auto* values = reinterpret_cast<double*>(scaled_.data());
    const auto with_factors = [&](auto function) {
      return function(starts_.data(), rows_.data(), values, symbolic_, numeric_, &common_) != 0;
    };
    const auto measure_growth = real ? klu_rgrowth : klu_z_rgrowth;
    common_.scale = unscaled_and_unchecked;
    if (numeric_ != nullptr && with_factors(real ? klu_refactor : klu_z_refactor) &&
        with_factors(measure_growth) && common_.rgrowth * tolerated_growth >= inverse_growth_) {
      return true;
    }
    free_numeric();
    common_.scale = unscaled;
    numeric_ = (real ? klu_factor : klu_z_factor)(starts_.data(), rows_.data(), values, symbolic_, &common_);
    if (common_.status == KLU_OUT_OF_MEMORY || common_.status == KLU_TOO_LARGE) throw std::bad_alloc();
    if (numeric_ == nullptr || !with_factors(measure_growth)) return false;
    inverse_growth_ = common_.rgrowth;
    permutations_sign_ = 0;
    return true;
  }

  double operations(const SparseMatrix<T>& matrix) {
    matrix.sync();
    if (!has_pattern_of(matrix)) analyze(matrix);
    return symbolic_->est_flops;
  }

  bool solve(T* columns, arma::uword count) {
    const auto solve = std::same_as<T, double> ? klu_solve : klu_z_solve;
    for (arma::uword j = 0; j < count; ++j) {
      for (std::size_t i = 0; i < scales_.size(); ++i) columns[j * scales_.size() + i] /= scales_[i];
    }
    return solve(symbolic_, numeric_, symbolic_->n, static_cast<KluIndex>(count),
                 reinterpret_cast<double*>(columns), &common_) != 0;
  }

  /// P (R^-1 A) Q is block triangular, with diagonal blocks L U and R the row scales.
  Determinant real_determinant() {
    const auto n = static_cast<std::size_t>(symbolic_->n);
    if (permutations_sign_ == 0) {
      permutations_sign_ = permutation_sign({numeric_->Pnum, n}) * permutation_sign({symbolic_->Q, n});
    }
    const auto* diagonal = static_cast<const double*>(numeric_->Udiag);
    Determinant product{.sign = permutations_sign_};
    // Logarithms are slow, so factors are gathered while their product is of moderate size.
    double gathered = 1;
    const auto multiply = [&](double factor) {
      if (const double size = std::abs(gathered * factor); size > 1e-200 && size < 1e200) {
        gathered *= factor;
      } else {
        product *= std::exchange(gathered, factor);
      }
    };
    for (std::size_t k = 0; k < n; ++k) {
      multiply(diagonal[k]);
      multiply(scales_[k]);
    }
    return product *= gathered;
  }

 private:
  bool has_pattern_of(const SparseMatrix<T>& matrix) const {
    const auto same = [](KluIndex a, arma::uword b) { return static_cast<arma::uword>(a) == b; };
    return starts_.size() == matrix.n_cols + 1 && rows_.size() == matrix.n_nonzero &&
           std::equal(starts_.begin(), starts_.end(), matrix.col_ptrs, same) &&
           std::equal(rows_.begin(), rows_.end(), matrix.row_indices, same);
  }

  /// Divides each row by its largest entry. KLU's own scaling divides again in each of its calls.
  void scale_rows(const SparseMatrix<T>& matrix) {
    scales_.assign(matrix.n_rows, 0);
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      double& scale = scales_[matrix.row_indices[k]];
      scale = std::max(scale, std::abs(matrix.values[k]));
    }
    std::ranges::replace(scales_, 0.0, 1.0);
    scaled_.resize(rows_.size());
    for (std::size_t k = 0; k < rows_.size(); ++k)
      scaled_[k] = matrix.values[k] / scales_[matrix.row_indices[k]];
  }

  void analyze(const SparseMatrix<T>& matrix) {
    free_numeric();
    klu_free_symbolic(&symbolic_, &common_);
    if (matrix.n_nonzero + matrix.n_cols > INT_MAX) throw std::bad_alloc();
    starts_.assign(matrix.col_ptrs, matrix.col_ptrs + matrix.n_cols + 1);
    rows_.assign(matrix.row_indices, matrix.row_indices + matrix.n_nonzero);
    symbolic_ = klu_analyze(static_cast<KluIndex>(matrix.n_cols), starts_.data(), rows_.data(), &common_);
    if (symbolic_ != nullptr) return;
    starts_.clear();
    if (common_.status == KLU_INVALID) throw InputError("the problem's sparse Jacobian is malformed");
    throw std::bad_alloc();
  }

  void free_numeric() {
    (std::same_as<T, double> ? klu_free_numeric : klu_z_free_numeric)(&numeric_, &common_);
  }

  std::vector<KluIndex> starts_;
  std::vector<KluIndex> rows_;
  std::vector<double> scales_;
  std::vector<T> scaled_;
  klu_common common_{};
  klu_symbolic* symbolic_ = nullptr;
  klu_numeric* numeric_ = nullptr;
  /// Of the last factorization that chose its pivots.
  double inverse_growth_ = 0;
  int permutations_sign_ = 0;
};

template <Scalar T>
SparseSolver<T>::SparseSolver() : factors_(std::make_unique<Factors>()) {}

template <Scalar T>
SparseSolver<T>::~SparseSolver() = default;

template <Scalar T>
bool SparseSolver<T>::factorize(const Jacobian<T>& matrix, arma::uword n) {
  solved_left_.reset();
  if (const auto* sparse = std::get_if<SparseMatrix<T>>(&matrix.base)) {
    return factors_->factorize(*sparse) && (matrix.left.empty() || factorize_low_rank(matrix));
  }
  if (std::holds_alternative<Operator<T>>(matrix.base)) {
    throw InputError(
        "linear.type = sparse needs the Jacobian's entries, and this problem gives only its action; use auto "
        "or krylov");
  }
  Matrix<T> dense;
  matrix.to_dense(n, dense);
  return factors_->factorize(SparseMatrix<T>(dense));
}

template <Scalar T>
double SparseSolver<T>::operations(const SparseMatrix<T>& matrix) {
  return factors_->operations(matrix);
}

template <Scalar T>
bool SparseSolver<T>::factorize_low_rank(const Jacobian<T>& matrix) {
  const arma::uword rank = matrix.left.n_cols;
  solved_left_ = matrix.left;
  right_ = &matrix.right;
  if (!factors_->solve(solved_left_.memptr(), rank)) return false;
  Jacobian<T> small;
  Matrix<T>& entries = small.dense();
  entries.eye(rank, rank);
  for (arma::uword j = 0; j < rank; ++j) {
    for (arma::uword i = 0; i < rank; ++i) {
      entries.at(i, j) += plain_product(right_->colptr(i), solved_left_.colptr(j), right_->n_rows);
    }
  }
  return capacitance_.factorize(small, rank);
}

// x = y - Z (I + right^T Z)^-1 right^T y, with y = base^-1 b and Z = base^-1 left.
template <Scalar T>
bool SparseSolver<T>::solve(Vector<T>& right_side) {
  if (!factors_->solve(right_side.memptr(), 1)) return false;
  if (solved_left_.empty()) return true;
  const arma::uword n = right_side.n_elem;
  Vector<T> shares(solved_left_.n_cols);
  for (arma::uword k = 0; k < shares.n_elem; ++k)
    shares[k] = plain_product(right_->colptr(k), right_side.memptr(), n);
  capacitance_.solve(shares);
  for (arma::uword k = 0; k < shares.n_elem; ++k) {
    for (arma::uword i = 0; i < n; ++i) right_side[i] -= solved_left_.at(i, k) * shares[k];
  }
  return true;
}

template <Scalar T>
std::optional<Determinant> SparseSolver<T>::determinant() {
  if (std::same_as<T, Complex>) return std::nullopt;
  const Determinant base = factors_->real_determinant();
  if (solved_left_.empty()) return base;
  const Determinant small = capacitance_.determinant().value();
  return Determinant{base.sign * small.sign, base.log_abs + small.log_abs};
}

template class SparseSolver<double>;
template class SparseSolver<Complex>;

}  // namespace continuo
