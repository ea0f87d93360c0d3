#pragma once

#include <optional>
#include <vector>

#include "problems/perron/first_order.hpp"
#include "problems/perron/pair.hpp"
#include "problems/tensor/tensor.hpp"
#include "problems/tensor/unfilled_vector.hpp"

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

  Wide value(std::size_t i) const { return is_plain_ ? Wide(plain_.values[i]) : wide_.values[i]; }
  /// x_i^(m-1)
  Wide power(std::size_t i) const { return is_plain_ ? Wide(plain_.powers[i]) : wide_.powers[i]; }
  /// out = factor log(q / unit). Returns whether that is finite.
  bool write_logarithms(Wide unit, double factor, arma::vec& out) const;
  Wide highest() const { return highest_; }
  Index highest_row() const;
  /// log(highest / lowest), which is 0 exactly at a positive eigenvector.
  double spread() const;
  /// The extremes with the shift put back, moved outward by the bound on their rounding error.
  Bracket bracket() const;
  /// The mean of the quotients weighted by x^m, with the shift put back.
  double eigenvalue() const;
  /// The spread that gives a bracket of this width, or else the least that rounding allows.
  double spread_for(double width) const;

  /// S - I at the last pass with a derivative, in the order of the tensor's pattern.
  std::span<const double> shares() const { return shares_; }
  /// Writes weight (S - I) - diag(damping), and adds `column` to the column `pin`. S is the
  /// row-stochastic matrix for which (m-1) (S - I) is the derivative of log q by log x at the last pass. The
  /// same `out` and `pin` must be passed each time, or a new `out`.
  void write_matrix(double weight, const arma::vec& damping, Index pin, const arma::vec& column,
                    Jacobian<double>& out);

 private:
  template <class Number>
  struct Pass {
    UnfilledVector<Number> x{};
    UnfilledVector<Number> powers{};
    UnfilledVector<Number> values{};
  };

  bool plain_pass(Wide smallest, bool with_derivative);
  bool divide_plain_rows(double most);
  void wide_pass(const std::vector<Wide>& x, bool with_derivative);
  template <class Number>
  void normalize_rows(const Pass<Number>& pass, std::vector<Number>& derivative);
  template <class Number>
  double mean_shortfall(const Pass<Number>& pass) const;
  std::size_t size() const { return diagonal_.size(); }
  double row_work() const { return 8 * static_cast<double>(size()); }

  const Tensor& tensor_;
  PassProfile profile_;
  std::span<const double> diagonal_;
  double shift_ = 0;
  /// Only where a pass costs much more than a product with its derivative.
  std::optional<FirstOrderModel> model_;
  /// A bound on the relative error of each quotient.
  double rounding_;
  Wide lowest_;
  Wide highest_;
  bool positive_ = true;

  /// Which of the two holds the last pass.
  bool is_plain_ = false;
  Pass<double> plain_;
  Pass<Wide> wide_;
  /// The rows' sums in a plain pass.
  UnfilledVector<double> image_;
  std::vector<Wide> wide_derivative_;
  /// The derivative by rows, and then S - I in its place.
  std::vector<double> shares_;
  std::vector<std::size_t> diagonal_places_;
  /// Where each share goes in a sparse matrix.
  std::vector<Index> places_;
};

}  // namespace continuo
