#pragma once

#include <functional>
#include <variant>

#include "framework/core/scalar.hpp"

namespace continuo {

/// A matrix known by its action. Both functions stay valid until the problem is next linearized.
template <Scalar T = double>
struct Operator {
  using Map = std::function<void(const Vector<T>& in, Vector<T>& out)>;
  Map apply{};
  /// Optional: an approximate inverse.
  Map precondition{};
};

/// A square matrix, held as base + left * right^T. The thin factors are usually empty; they let a dense term
/// of low rank stand beside a sparse base, which must then be nonsingular itself.
template <Scalar T = double>
struct Jacobian {
  std::variant<Matrix<T>, SparseMatrix<T>, Operator<T>> base{};
  Matrix<T> left{};
  Matrix<T> right{};

  /// The base in the given form, with the storage and contents of the last call if the form is the same.
  Matrix<T>& dense() { return as<Matrix<T>>(); }
  SparseMatrix<T>& sparse() { return as<SparseMatrix<T>>(); }
  Operator<T>& matrix_free() { return as<Operator<T>>(); }

  /// out = this * in
  void apply(const Vector<T>& in, Vector<T>& out) const;
  /// Writes all n by n entries, whatever the form.
  void to_dense(arma::uword n, Matrix<T>& out) const;

 private:
  template <class Form>
  Form& as() {
    if (!std::holds_alternative<Form>(base)) base.template emplace<Form>();
    return std::get<Form>(base);
  }
};

/// H and its derivatives at one point. The same object is passed again at the next point, to spare
/// allocations.
template <Scalar T = double>
struct Linearization {
  Vector<T> residual{};
  Jacobian<T> du{};
  /// dH/dt. A problem that leaves it empty gets a finite difference.
  Vector<T> dt{};
};

}  // namespace continuo
