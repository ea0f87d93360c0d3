#include "problems/perron/quotients.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <tuple>

#include "problems/tensor/parallel.hpp"
#include "problems/tensor/sparse_layout.hpp"

namespace continuo {
namespace {

constexpr double unit_roundoff = 0x1p-53;

/// std::minmax compares neighbours, which no processor can predict.
std::pair<Wide, Wide> extremes_of(const std::vector<Wide>& numbers) {
  std::pair extremes{numbers[0], numbers[0]};
  std::mutex mutex;
  parallel_ranges(numbers.size(), 2 * static_cast<double>(numbers.size()),
                  [&](std::size_t first, std::size_t last) {
                    Wide low = numbers[first];
                    Wide high = low;
                    for (std::size_t i = first; i < last; ++i) {
                      if (numbers[i] < low) [[unlikely]] {
                        low = numbers[i];
                      }
                      if (high < numbers[i]) [[unlikely]] {
                        high = numbers[i];
                      }
                    }
                    const std::scoped_lock lock(mutex);
                    extremes = {std::min(extremes.first, low), std::max(extremes.second, high)};
                  });
  return extremes;
}

/// Calls visit(place among all the rows' values, column) along one row of a derivative.
template <class Visit>
void along_row(const IndexLists* pattern, std::size_t n, std::size_t i, Visit visit) {
  if (pattern == nullptr) {
    for (std::size_t j = 0; j < n; ++j) visit(i * n + j, j);
  } else {
    for (std::size_t k = pattern->starts[i]; k < pattern->starts[i + 1]; ++k) visit(k, pattern->items[k]);
  }
}

}  // namespace

// docs/perron-method.md counts the roundings that follow the pass.
Quotients::Quotients(const Tensor& tensor, bool remove_diagonal)
    : tensor_(tensor),
      profile_(tensor.profile()),
      diagonal_(tensor.diagonal()),
      shift_(remove_diagonal ? std::ranges::min(diagonal_) : 0),
      model_(profile_.dense && tensor.order() > 2 ? std::optional{FirstOrderModel(tensor.order())}
                                                  : std::nullopt),
      rounding_(1.01 * unit_roundoff *
                static_cast<double>(profile_.roundings + tensor.order() + 8 +
                                    (model_ ? FirstOrderModel::roundings : 0))),
      values_(tensor.dimension()),
      powers_(tensor.dimension()) {}

void Quotients::evaluate(std::vector<Wide>& x, bool with_derivative) {
  const auto [smallest, largest] = extremes_of(x);
  positive_ = !smallest.is_zero();
  plain_x_.resize(x.size());
  parallel_ranges(x.size(), row_work(), [&, largest = largest](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const Wide scaled = x[i] / largest;
      x[i] = scaled;
      plain_x_[i] = static_cast<double>(scaled);
      powers_[i] = integer_power(scaled, tensor_.order() - 1);
    }
  });
  if (with_derivative) shares_.resize(tensor_.derivative_size());
  if (!plain_pass(x, smallest / largest, with_derivative)) wide_pass(x, with_derivative);

  std::tie(lowest_, highest_) = extremes_of(values_);
  if (positive_) return;
  lowest_ = highest_;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (values_[i] < lowest_ && !x[i].is_zero()) lowest_ = values_[i];
  }
}

[[gnu::always_inline]] inline void Quotients::set_value(std::size_t i, Wide image) {
  values_[i] = powers_[i].is_zero() ? Wide{} : Wide(diagonal_[i] - shift_) + image / powers_[i];
}

// With x <= 1 and no underflow in products of x alone, an underflow in the pass is an absolute error of
// 2^-1075 that nothing magnifies. It is negligible in a row whose sum is above 2^-960.
bool Quotients::plain_pass(const std::vector<Wide>& x, Wide smallest, bool with_derivative) {
  const double bits = -smallest.log() / std::numbers::ln2 * static_cast<double>(tensor_.order() - 1);
  if (!(bits + profile_.scaling_bits < 1000)) return false;
  plain_y_.resize(x.size());
  const std::span derivative = std::span{shares_}.first(with_derivative ? shares_.size() : 0);
  const bool modelled = model_ && model_->apply(plain_x_, plain_y_, derivative);
  if (!modelled) tensor_.apply(plain_x_, plain_y_, derivative);

  const Wide least(0x1p-960);
  const double most = 0x1p1000 * (with_derivative ? static_cast<double>(smallest) : 1);
  std::atomic<bool> in_range = true;
  parallel_ranges(x.size(), row_work(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      if (!(plain_y_[i] < most)) return in_range.store(false);
      set_value(i, Wide(plain_y_[i]));
      if (plain_y_[i] < 0x1p-960 && values_[i] * powers_[i] < least) return in_range.store(false);
    }
  });
  if (!in_range || !with_derivative) return in_range;
  if (model_ && !modelled) model_->remember(plain_x_, plain_y_, derivative);
  normalize_rows(plain_x_, shares_);
  return true;
}

void Quotients::wide_pass(const std::vector<Wide>& x, bool with_derivative) {
  if (with_derivative) wide_derivative_.resize(shares_.size());
  tensor_.apply(x, values_, std::span{wide_derivative_}.first(with_derivative ? shares_.size() : 0));
  parallel_ranges(x.size(), row_work(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) set_value(i, values_[i]);
  });
  if (with_derivative) normalize_rows(x, wide_derivative_);
}

// Each row of S - I sums to 0. Its diagonal is taken from that, and so is accurate however weak the coupling
// is.
template <class Number>
void Quotients::normalize_rows(const std::vector<Number>& x, const std::vector<Number>& derivative) {
  const IndexLists* pattern = tensor_.pattern();
  const Wide degree(static_cast<double>(tensor_.order() - 1));
  parallel_ranges(x.size(), 2 * static_cast<double>(shares_.size()),
                  [&](std::size_t first, std::size_t last) {
                    for (std::size_t i = first; i < last; ++i) {
                      const Wide total = degree * values_[i] * powers_[i];
                      const auto scale = static_cast<Number>(total.is_zero() ? total : Wide(1) / total);
                      double sum = 0;
                      std::size_t on_diagonal = 0;
                      along_row(pattern, x.size(), i, [&](std::size_t k, std::size_t j) {
                        if (j == i) {
                          on_diagonal = k;
                        } else {
                          sum += shares_[k] = static_cast<double>(derivative[k] * x[j] * scale);
                        }
                      });
                      shares_[on_diagonal] = -sum;
                    }
                  });
}

void Quotients::write_matrix(double weight, const arma::vec& damping, Index pin, const arma::vec& column,
                             Jacobian<double>& out) {
  const std::size_t n = values_.size();
  const IndexLists* pattern = tensor_.pattern();
  double* stored = nullptr;
  if (pattern == nullptr) {
    out.dense().set_size(n, n);
    stored = out.dense().memptr();
  } else {
    if (out.sparse().n_rows != n) places_ = lay_out(*pattern, out.sparse(), pin);
    stored = stored_values(out.sparse());
  }
  double* pinned = stored + (pattern == nullptr ? pin * n : out.sparse().col_ptrs[pin]);
  parallel_ranges(n, 2 * static_cast<double>(shares_.size()), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      pinned[i] = 0;
      along_row(pattern, n, i, [&](std::size_t k, std::size_t j) {
        stored[pattern == nullptr ? j * n + i : places_[k]] = weight * shares_[k] - (j == i ? damping[i] : 0);
      });
      pinned[i] += column[i];
    }
  });
}

Index Quotients::highest_row() const {
  return static_cast<Index>(std::ranges::find(values_, highest_) - values_.begin());
}

double Quotients::spread() const {
  if (!positive_) return HUGE_VAL;
  if (lowest_ == highest_) return 0;
  return lowest_.is_zero() ? HUGE_VAL : (highest_ / lowest_).log();
}

Bracket Quotients::bracket() const {
  const Wide low = (Wide(shift_) + lowest_) * Wide(1 - rounding_);
  const Wide high = (Wide(shift_) + highest_) * Wide(1 + rounding_);
  // Conversion rounds only outside the normal range. A vector with zeros gives a lower bound alone.
  const double above = high.is_zero() ? 0 : std::nextafter(static_cast<double>(high), HUGE_VAL);
  return {std::nextafter(static_cast<double>(low), 0.0), positive_ ? above : HUGE_VAL};
}

double Quotients::eigenvalue(const std::vector<Wide>& x) const {
  if (highest_.is_zero()) return shift_;
  double shortfall = 0;
  double total = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto weight = static_cast<double>(powers_[i] * x[i]);
    shortfall += weight * (1 - static_cast<double>(values_[i] / highest_));
    total += weight;
  }
  const Wide mean = std::max(lowest_, highest_ * Wide(std::max(0.0, 1 - shortfall / total)));
  return static_cast<double>(Wide(shift_) + mean);
}

double Quotients::spread_for(double width) const {
  return std::max(width - 2.2 * rounding_, unit_roundoff * static_cast<double>(8 * tensor_.order() + 32));
}

}  // namespace continuo
