#pragma once

#include <optional>
#include <vector>

#include "problems/perron/first_order.hpp"
#include "problems/perron/pair.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo {

/// The Collatz-Wielandt quotients q_i = (A x^(m-1))_i / x_i^(m-1) - shift of a nonnegative tensor, whose
/// extremes bound the spectral radius. Passes use doubles where those are proved to be enough, and Wide
/// numbers otherwise.
class Quotients {
 public:
  /// The shift is the smallest diagonal entry if `remove_diagonal`, and otherwise 0.
  Quotients(const Tensor& tensor, bool remove_diagonal);

  /// Scales x so that its largest entry is 1, and takes one pass. Where x is 0, the quotient is given as 0.
  void evaluate(std::vector<Wide>& x, bool with_derivative);

  const std::vector<Wide>& values() const { return values_; }
  /// x_i^(m-1)
  const std::vector<Wide>& powers() const { return powers_; }
  Wide highest() const { return highest_; }
  Index highest_row() const;
  /// log(highest / lowest), which is 0 exactly at a positive eigenvector.
  double spread() const;
  /// The extremes with the shift put back, moved outward by the bound on their rounding error.
  Bracket bracket() const;
  /// The mean of the quotients weighted by x^m, with the shift put back.
  double eigenvalue(const std::vector<Wide>& x) const;
  /// The spread that gives a bracket of this width, or else the least that rounding allows.
  double spread_for(double width) const;

  /// Writes weight (S - I) - diag(damping), and adds `column` to the column `pin`. S is the
  /// row-stochastic matrix for which (m-1) (S - I) is the derivative of log q by log x at the last pass. The
  /// same `out` and `pin` must be passed each time, or a new `out`.
  void write_matrix(double weight, const arma::vec& damping, Index pin, const arma::vec& column,
                    Jacobian<double>& out);

 private:
  bool plain_pass(const std::vector<Wide>& x, Wide smallest, bool with_derivative);
  void wide_pass(const std::vector<Wide>& x, bool with_derivative);
  void set_value(std::size_t i, Wide image);
  template <class Number>
  void normalize_rows(const std::vector<Number>& x, const std::vector<Number>& derivative);
  double row_work() const { return 8 * static_cast<double>(values_.size()); }

  const Tensor& tensor_;
  PassProfile profile_;
  std::span<const double> diagonal_;
  double shift_ = 0;
  /// Only where a pass costs much more than a product with its derivative.
  std::optional<FirstOrderModel> model_;
  /// A bound on the relative error of each quotient.
  double rounding_;
  std::vector<Wide> values_;
  std::vector<Wide> powers_;
  Wide lowest_;
  Wide highest_;
  bool positive_ = true;

  std::vector<double> plain_x_;
  std::vector<double> plain_y_;
  std::vector<Wide> wide_derivative_;
  /// The derivative by rows, and then S - I in its place.
  std::vector<double> shares_;
  std::vector<Index> places_;
};

}  // namespace continuo
