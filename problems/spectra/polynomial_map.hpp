#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "framework/core/scalar.hpp"
#include "problems/tensor/tensor_data.hpp"

namespace continuo::spectra {

/// How many tuples sort to these sorted indices.
double arrangements(const std::vector<Index>& monomial);

/// A x^(m-1) as n homogeneous polynomials. Entries that differ by a permutation of their trailing indices
/// share a term.
struct Polynomials {
  std::size_t dimension = 0;
  std::size_t order = 0;
  /// From a monomial's m - 1 sorted indices to its coefficient in each row.
  std::map<std::vector<Index>, std::vector<double>> terms{};

  void add(Index row, std::vector<Index> monomial, double value);
  void divide(double divisor);
  /// The sum of the diagonal entries.
  double trace() const;
  /// Of the tensor that is symmetric in its trailing indices.
  double frobenius_norm() const;
};

/// Evaluates polynomials and their Jacobian at complex points, without allocating. For one thread at a time.
///
/// Each entry of the Jacobian J is a real combination of the monomials of degree m - 2, and the values follow
/// from Euler's identity, A x^(m-1) = J x / (m - 1).
class PolynomialMap {
 public:
  /// So many entries of the Jacobian are summed at once, in vector registers.
  static constexpr std::size_t block = 8;

  explicit PolynomialMap(const Polynomials& polynomials);

  std::size_t dimension() const { return dimension_; }
  std::size_t order() const { return order_; }
  /// True if the map is a gradient, as that of a symmetric tensor is.
  bool symmetric() const;

  /// Reads the first n entries of x. The results stand until the next call.
  void evaluate(const Vector<Complex>& x);
  Complex value(std::size_t row) const { return values_[row]; }
  Complex derivative(std::size_t row, std::size_t column) const {
    const std::size_t entry = row + column * dimension_;
    return {real_parts_[entry], imaginary_parts_[entry]};
  }

  /// |A| |x|^(m-1), which bounds the rounding error of each value in units of the machine epsilon.
  arma::vec magnitudes(const Vector<Complex>& x);

 private:
  /// A monomial, as an earlier one times a variable.
  struct Product {
    std::size_t earlier = 0;
    Index variable = 0;
  };

  std::size_t position(std::size_t entry, std::size_t monomial) const {
    return (entry / block * factors_.size() + monomial) * block + entry % block;
  }
  void multiply_out(const Vector<Complex>& x);

  std::size_t dimension_;
  std::size_t order_;
  /// The first is the constant 1.
  std::vector<Product> products_{{}};
  /// The products of degree m - 2.
  std::vector<std::size_t> factors_;
  std::vector<double> coefficients_;

  std::vector<Complex> monomials_;
  std::vector<double> real_parts_;
  std::vector<double> imaginary_parts_;
  std::vector<Complex> values_;
};

}  // namespace continuo::spectra
