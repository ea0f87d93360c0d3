#pragma once

#include <span>
#include <vector>

namespace continuo {

/// The terms that an edge of l nodes adds to A x^(r-1) in a hypergraph of order r, up to a constant factor.
///
/// With q(x) = (exp(x z) - 1) / z, node i gets the coefficient of z^(r-l) in exp(x_i z) times the product of
/// q(x_j) over the other nodes. As exp(x z) = 1 + z q(x), that is the product without i at z^(r-l), plus the
/// whole product at z^(r-l-1). Every term is a product of entries of x, with no subtraction.
template <class Number>
class EdgePolynomial {
 public:
  /// For edges of `size` nodes, at least two.
  EdgePolynomial(std::size_t order, std::size_t size)
      : length_(order - size + 1), entries_(size), series_(3 * size * length_) {
    for (std::size_t k = 1; k <= length_; ++k) reciprocals_.push_back(1 / static_cast<double>(k));
  }

  /// The most roundings on the way of any term.
  static std::size_t roundings(std::size_t order) { return 7 * order + 4; }

  /// The caller writes the nodes' entries of x here, and `evaluate` leaves its results in their place.
  std::span<Number> entries() { return entries_; }

  /// Gives each node's term, or with `slopes` the derivative of the first node's term by each node.
  void evaluate(bool slopes) {
    const std::size_t last = entries_.size() - 1;
    for (std::size_t j = 0; j <= last; ++j) expand(entries_[j], slopes && j == 0, factor(j));
    for (std::size_t j = 2; j <= last; ++j) {
      convolve(before(j - 1), factor(j - 1), before(j));
      convolve(after(last - j + 1), factor(last - j + 1), after(last - j));
    }
    const Number whole = coefficient(before(last), factor(last), length_ - 1);
    entries_[0] = slopes ? whole : after(0)[length_ - 1] + whole;
    entries_[last] = before(last)[length_ - 1] + whole;
    for (std::size_t j = 1; j < last; ++j) entries_[j] = coefficient(before(j), after(j), length_) + whole;
  }

 private:
  /// The series of node j, and the products of those before it and after it.
  Number* factor(std::size_t j) { return &series_[3 * j * length_]; }
  Number* before(std::size_t j) { return j == 1 ? factor(0) : factor(j) + length_; }
  Number* after(std::size_t j) { return j + 2 == entries_.size() ? factor(j + 1) : factor(j) + 2 * length_; }

  /// The series of q(x), or of exp(x z).
  void expand(const Number& x, bool exponential, Number* series) const {
    const double* reciprocals = reciprocals_.data() + (exponential ? 0 : 1);
    Number term = series[0] = exponential ? Number(1) : x;
    for (std::size_t k = 1; k < length_; ++k) series[k] = term *= x * Number(reciprocals[k - 1]);
  }

  void convolve(const Number* product, const Number* factor, Number* out) const {
    for (std::size_t k = 0; k < length_; ++k) out[k] = coefficient(product, factor, k + 1);
  }

  /// Of z^(terms - 1) in a product. The factor's term of degree j meets only j + 1 additions, so over a chain
  /// of products they number no more than the degree plus the factors.
  static Number coefficient(const Number* product, const Number* factor, std::size_t terms) {
    Number sum{};
    for (std::size_t k = 0; k < terms; ++k) sum += product[k] * factor[terms - 1 - k];
    return sum;
  }

  std::size_t length_;
  std::vector<double> reciprocals_;
  std::vector<Number> entries_;
  std::vector<Number> series_;
};

}  // namespace continuo
