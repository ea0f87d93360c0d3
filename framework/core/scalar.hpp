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

/// Re(conj(a) b)
inline double real_product(double a, double b) { return a * b; }
inline double real_product(Complex a, Complex b) { return a.real() * b.real() + a.imag() * b.imag(); }

/// Within a factor sqrt(2) of |z|, and cheaper.
inline double rough_abs(double z) { return std::abs(z); }
inline double rough_abs(Complex z) { return std::max(std::abs(z.real()), std::abs(z.imag())); }

}  // namespace continuo
