#pragma once

#include <armadillo>
#include <complex>
#include <concepts>

namespace continuo {

using Complex = std::complex<double>;

/// The two types for which the engine is compiled. The parameter t is real with both.
template <class T>
concept Scalar = std::same_as<T, double> || std::same_as<T, Complex>;

template <Scalar T>
using Vector = arma::Col<T>;
template <Scalar T>
using Matrix = arma::Mat<T>;
template <Scalar T>
using SparseMatrix = arma::SpMat<T>;

}  // namespace continuo
