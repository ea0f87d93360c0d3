#include "problems/tensor/tensor.hpp"

#include <algorithm>

#include "problems/tensor/sparse_layout.hpp"

namespace continuo {
namespace {

std::span<const double> entries_of(const arma::vec& v) { return {v.memptr(), v.n_elem}; }
std::span<double> room_in(arma::mat& m) { return {m.memptr(), m.n_elem}; }

void add_diagonal_term(const Tensor& tensor, const arma::vec& x, arma::vec& y) {
  const auto diagonal = tensor.diagonal();
  for (std::size_t i = 0; i < diagonal.size(); ++i) {
    y[i] += diagonal[i] * integer_power(x[i], tensor.order() - 1);
  }
}

/// Which entries of y, or of the derivative, are nonzero at a vector of zeros and ones.
std::vector<bool> nonzeros_at(const Tensor& tensor, const std::vector<double>& x, bool of_derivative) {
  const auto attempt = [&](const auto& point) {
    std::decay_t<decltype(point)> y(x.size());
    decltype(y) derivative(of_derivative ? tensor.derivative_size() : 0);
    tensor.apply(point, y, derivative);
    return of_derivative ? derivative : y;
  };
  std::vector<bool> nonzero;
  const auto plain = attempt(x);
  // A sum that overflows, times 0, is not a number.
  if (std::ranges::none_of(plain, [](double v) { return std::isnan(v); })) {
    for (const double v : plain) nonzero.push_back(v != 0);
  } else {
    for (const Wide v : attempt(std::vector<Wide>(x.begin(), x.end()))) nonzero.push_back(!v.is_zero());
  }
  return nonzero;
}

}  // namespace

std::size_t Tensor::derivative_size() const {
  const IndexLists* columns = pattern();
  return columns != nullptr ? columns->items.size() : dimension_ * dimension_;
}

void Tensor::contract(const arma::vec& x, arma::vec& y) const {
  y.set_size(dimension_);
  apply(entries_of(x), room_in(y), {});
  add_diagonal_term(*this, x, y);
}

void Tensor::linearize(const arma::vec& x, arma::vec& y, Jacobian<double>& derivative) const {
  const std::size_t n = dimension_;
  const auto diagonal_slope = [&, d = diagonal()](std::size_t i) {
    return order_ == 2 ? d[i] : static_cast<double>(order_ - 1) * d[i] * integer_power(x[i], order_ - 2);
  };
  y.set_size(n);
  if (const IndexLists* columns = pattern()) {
    arma::vec values(columns->items.size());
    apply(entries_of(x), room_in(y), room_in(values));
    const std::vector<Index> places = lay_out(*columns, derivative.sparse());
    double* stored = stored_values(derivative.sparse());
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t k = columns->starts[i]; k < columns->starts[i + 1]; ++k) {
        stored[places[k]] = values[k] + (columns->items[k] == i ? diagonal_slope(i) : 0);
      }
    }
  } else {
    arma::mat& matrix = derivative.dense();
    matrix.set_size(n, n);
    apply(entries_of(x), room_in(y), room_in(matrix));
    arma::inplace_strans(matrix);
    for (std::size_t i = 0; i < n; ++i) matrix.at(i, i) += diagonal_slope(i);
  }
  add_diagonal_term(*this, x, y);
}

IndexLists Tensor::dependencies() const {
  const std::size_t n = dimension_;
  const std::vector<bool> linked = nonzeros_at(*this, std::vector<double>(n, 1.0), true);
  const IndexLists* columns = pattern();
  return group_into_lists(n, [&](auto add) {
    for (std::size_t i = 0, k = 0; i < n; ++i) {
      for (const std::size_t end = columns != nullptr ? columns->starts[i + 1] : k + n; k < end; ++k) {
        if (linked[k]) add(i, columns != nullptr ? columns->items[k] : k - i * n);
      }
    }
  });
}

std::vector<Index> Tensor::closure(std::span<const Index> seed) const {
  std::vector<Index> members(seed.begin(), seed.end());
  std::vector<double> indicator(dimension_);
  for (const Index i : members) indicator[i] = 1;
  for (std::size_t before = 0; members.size() > before && members.size() < dimension_;) {
    before = members.size();
    const std::vector<bool> reached = nonzeros_at(*this, indicator, false);
    for (Index i = 0; i < dimension_; ++i) {
      if (!reached[i] || indicator[i] == 1) continue;
      indicator[i] = 1;
      members.push_back(i);
    }
  }
  std::ranges::sort(members);
  return members;
}

Tensor::Pointer principal_subtensor(const Tensor& tensor, std::span<const Index> indices) {
  if (indices.size() == tensor.dimension()) return tensor.shared_from_this();
  IndexLists one;
  one.push_back(indices);
  return tensor.split(one).front();
}

}  // namespace continuo
