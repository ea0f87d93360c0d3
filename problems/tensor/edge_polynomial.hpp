#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "problems/tensor/tensor_data.hpp"

namespace continuo {

/// The terms that an edge of l nodes adds to A x^(r-1) in a hypergraph of order r, up to a constant factor.
///
/// With q(x) = (exp(x z) - 1) / z, node i gets the coefficient of z^(r-l) in exp(x_i z) times the product of
/// q(x_j) over the other nodes. As exp(x z) = 1 + z q(x), that is the product without i at z^(r-l), plus the
/// whole product at z^(r-l-1). Every term is a product of entries of x, with no subtraction.
template <class Number>
class EdgePolynomial {
 public:
  explicit EdgePolynomial(std::size_t order) : order_(order) {
    for (std::size_t k = 1; k <= order; ++k) reciprocals_.push_back(Number(1 / static_cast<double>(k)));
  }

  /// The most roundings on the way of any term.
  static std::size_t roundings(std::size_t order) { return 7 * order + 4; }

  /// The term of each node of an edge with at least two.
  std::span<const Number> terms(std::span<const Index> edge, std::span<const Number> x) {
    expand(edge, x, edge.size());
    multiply(edge.size());
    return results_;
  }

  /// The derivatives of the term of the node at `position` with respect to each node.
  std::span<const Number> slopes(std::span<const Index> edge, std::span<const Number> x,
                                 std::size_t position) {
    expand(edge, x, position);
    results_[position] = multiply(edge.size());
    return results_;
  }

 private:
  /// Writes the series of q(x_j) for each node, but of exp(x_j z) for the one at `open`.
  void expand(std::span<const Index> edge, std::span<const Number> x, std::size_t open) {
    length_ = order_ - edge.size() + 1;
    results_.resize(edge.size());
    for (auto* series : {&factors_, &before_, &after_}) {
      if (series->size() < edge.size() * length_) series->resize(edge.size() * length_);
    }
    for (std::size_t j = 0; j < edge.size(); ++j) {
      const Number base = x[edge[j]];
      const Number* reciprocals = reciprocals_.data() + (j == open ? 0 : 1);
      Number* series = &factors_[j * length_];
      Number coefficient = series[0] = j == open ? Number(1) : base;
      for (std::size_t k = 1; k < length_; ++k) series[k] = coefficient *= base * reciprocals[k - 1];
    }
  }

  /// Fills the results from the products before and after each factor, and returns the whole product's share.
  Number multiply(std::size_t count) {
    const std::size_t last = count - 1;
    const auto factor = [&](std::size_t j) { return &factors_[j * length_]; };
    const auto before = [&](std::size_t j) { return j == 1 ? factor(0) : &before_[j * length_]; };
    const auto after = [&](std::size_t j) { return j + 1 == last ? factor(last) : &after_[j * length_]; };
    for (std::size_t j = 2; j <= last; ++j) {
      convolve(before(j - 1), factor(j - 1), before(j));
      convolve(after(last - j + 1), factor(last - j + 1), after(last - j));
    }
    const Number whole = coefficient(before(last), factor(last), length_ - 1);
    results_[0] = after(0)[length_ - 1] + whole;
    results_[last] = before(last)[length_ - 1] + whole;
    for (std::size_t j = 1; j < last; ++j) results_[j] = coefficient(before(j), after(j), length_) + whole;
    return whole;
  }

  /// The factor's terms are added from the highest down, so the one of degree j meets only j more additions.
  void convolve(const Number* product, const Number* factor, Number* __restrict out) const {
    std::fill_n(out, length_, Number{});
    for (std::size_t j = length_; j-- > 0;) {
      const Number scale = factor[j];
      for (std::size_t k = j; k < length_; ++k) out[k] += product[k - j] * scale;
    }
  }

  /// Of z^(terms - 1) in a product.
  static Number coefficient(const Number* a, const Number* b, std::size_t terms) {
    Number sum{};
    for (std::size_t k = 0; k < terms; ++k) sum += a[k] * b[terms - 1 - k];
    return sum;
  }

  std::size_t order_;
  std::size_t length_ = 0;
  std::vector<Number> reciprocals_;
  std::vector<Number> factors_;
  std::vector<Number> before_;
  std::vector<Number> after_;
  std::vector<Number> results_;
};

}  // namespace continuo
