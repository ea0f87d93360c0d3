#include "problems/perron/quotients.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <tuple>

#include "problems/perron/vectors.hpp"
#include "problems/tensor/exp_log.hpp"
#include "problems/tensor/parallel.hpp"
#include "problems/tensor/sparse_layout.hpp"

namespace continuo {
namespace {

constexpr double unit_roundoff = 0x1p-53;

using WideRange = std::pair<Wide, Wide>;

/// The extremes of those that `of_range(first, last)` finds on all threads.
template <class OfRange>
WideRange extremes_by_ranges(std::size_t count, double work, OfRange of_range) {
  std::optional<WideRange> all;
  std::mutex mutex;
  parallel_ranges(count, work, [&](std::size_t first, std::size_t last) {
    const WideRange part = of_range(first, last);
    const std::scoped_lock lock(mutex);
    all = all ? WideRange{std::min(all->first, part.first), std::max(all->second, part.second)} : part;
  });
  return all.value_or(WideRange{});
}

// std::minmax compares neighbours, which no processor can predict.
WideRange extremes_of(std::span<const Wide> numbers) {
  return extremes_by_ranges(
      numbers.size(), 2 * static_cast<double>(numbers.size()), [&](std::size_t first, std::size_t last) {
        const auto part = numbers.subspan(first, last - first);
        double low = part[0].mantissa();
        double high = low;
        std::int64_t scales = 0;
        for (const Wide number : part) {
          low = std::min(low, number.mantissa());
          high = std::max(high, number.mantissa());
          scales |= number.scale();
        }
        if (scales == 0) return WideRange{low, high};
        return WideRange{std::ranges::min(part, std::less{}), std::ranges::max(part, std::less{})};
      });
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

std::vector<std::size_t> places_on_diagonal(const IndexLists* pattern, std::size_t n) {
  std::vector<std::size_t> places(n);
  for (std::size_t i = 0; i < n; ++i) {
    along_row(pattern, n, i, [&](std::size_t k, std::size_t j) { places[i] = j == i ? k : places[i]; });
  }
  return places;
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
                                    (model_ ? FirstOrderModel::roundings : 0))) {
  for (auto* numbers : {&plain_.x, &plain_.powers, &plain_.values, &image_}) numbers->resize(size());
}

void Quotients::evaluate(std::vector<Wide>& x, bool with_derivative) {
  const auto [smallest, largest] = extremes_of(x);
  positive_ = !smallest.is_zero();
  parallel_ranges(size(), row_work(), [&, largest = largest](std::size_t first, std::size_t last) {
    const std::size_t degree = tensor_.order() - 1;
    for (std::size_t i = first; i < last; ++i) {
      const Wide scaled = x[i] / largest;
      x[i] = scaled;
      const auto plain = static_cast<double>(scaled);
      plain_.x[i] = plain;
      plain_.powers[i] = degree == 2 ? plain * plain : integer_power(plain, degree);
    }
  });
  if (with_derivative) shares_.resize(tensor_.derivative_size());
  is_plain_ = plain_pass(smallest / largest, with_derivative);
  if (!is_plain_) wide_pass(x, with_derivative);
}

// With x <= 1 and no underflow in products of x alone, an underflow in the pass is an absolute error of
// 2^-1075 that nothing magnifies. It is negligible in a row whose sum is above 2^-960.
bool Quotients::plain_pass(Wide smallest, bool with_derivative) {
  const double bits = -smallest.log() / std::numbers::ln2 * static_cast<double>(tensor_.order() - 1);
  if (!(bits + profile_.scaling_bits < 1000)) return false;
  const std::span derivative = std::span{shares_}.first(with_derivative ? shares_.size() : 0);
  const bool modelled = model_ && model_->apply(plain_.x, image_, derivative);
  if (!modelled) tensor_.apply(plain_.x, image_, derivative);

  if (!divide_plain_rows(0x1p1000 * (with_derivative ? static_cast<double>(smallest) : 1))) return false;
  if (!with_derivative) return true;
  if (model_ && !modelled) model_->remember(plain_.x, image_, derivative);
  normalize_rows(plain_, shares_);
  return true;
}

// Returns whether every row's sum is below `most`, and every quotient is accurate.
bool Quotients::divide_plain_rows(double most) {
  std::atomic<bool> in_range = true;
  std::tie(lowest_, highest_) = extremes_by_ranges(
      size(), row_work() / 4, [&, most, shift = shift_](std::size_t first, std::size_t last) {
        double low = HUGE_VAL;
        double high = 0;
        double faults = 0;
#pragma omp simd reduction(min : low) reduction(max : high) reduction(+ : faults)
        for (std::size_t i = first; i < last; ++i) {
          const double value = diagonal_[i] - shift + image_[i] / plain_.powers[i];
          plain_.values[i] = value;
          low = value < low ? value : low;
          high = value > high ? value : high;
          faults += (image_[i] < most ? 0.0 : 1.0) + (value * plain_.powers[i] < 0x1p-960 ? 1.0 : 0.0);
        }
        if (faults == 0 && high < HUGE_VAL) return WideRange{low, high};
        in_range = false;
        return WideRange{};
      });
  return in_range;
}

void Quotients::wide_pass(const std::vector<Wide>& x, bool with_derivative) {
  wide_.x.assign(x.begin(), x.end());
  wide_.powers.resize(size());
  wide_.values.resize(size());
  if (with_derivative) wide_derivative_.resize(shares_.size());
  tensor_.apply(x, wide_.values, std::span{wide_derivative_}.first(with_derivative ? shares_.size() : 0));
  parallel_ranges(size(), row_work(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const Wide power = wide_.powers[i] = integer_power(x[i], tensor_.order() - 1);
      wide_.values[i] = power.is_zero() ? Wide{} : Wide(diagonal_[i] - shift_) + wide_.values[i] / power;
    }
  });
  if (with_derivative) normalize_rows(wide_, wide_derivative_);

  std::tie(lowest_, highest_) = extremes_of(wide_.values);
  if (positive_) return;
  lowest_ = highest_;
  for (std::size_t i = 0; i < size(); ++i) {
    if (wide_.values[i] < lowest_ && !x[i].is_zero()) lowest_ = wide_.values[i];
  }
}

bool Quotients::write_logarithms(Wide unit, double factor, arma::vec& out) const {
  const auto divisor = static_cast<double>(unit);
  const bool plain =
      is_plain_ && std::isnormal(divisor) && (lowest_ / unit).scale() == 0 && (highest_ / unit).scale() == 0;
  parallel_ranges(size(), row_work(), [&, divisor, factor](std::size_t first, std::size_t last) {
    if (plain) {
      for (std::size_t i = first; i < last; ++i) out[i] = plain_.values[i] / divisor;
      take_logarithms(part_of(out, first, last));
    } else {
      for (std::size_t i = first; i < last; ++i) out[i] = (value(i) / unit).log();
    }
    for (double& logarithm : part_of(out, first, last)) logarithm *= factor;
  });
  return plain || out.is_finite();
}

// Each row of S - I sums to 0. Its diagonal is taken from that, and so is accurate however weak the coupling
// is.
template <class Number>
void Quotients::normalize_rows(const Pass<Number>& pass, std::vector<Number>& derivative) {
  const IndexLists* pattern = tensor_.pattern();
  if (diagonal_places_.empty()) diagonal_places_ = places_on_diagonal(pattern, size());
  const Number per_factor(1 / static_cast<double>(tensor_.order() - 1));
  parallel_ranges(size(), 2 * static_cast<double>(shares_.size()), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const Number total = pass.values[i] * pass.powers[i];
      const Number scale = total == Number{} ? total : per_factor / total;
      double sum = 0;
      derivative[diagonal_places_[i]] = {};
      along_row(pattern, size(), i, [&](std::size_t k, std::size_t j) {
        sum += shares_[k] = static_cast<double>(derivative[k] * pass.x[j] * scale);
      });
      shares_[diagonal_places_[i]] = -sum;
    }
  });
}

void Quotients::write_matrix(double weight, const arma::vec& damping, Index pin, const arma::vec& column,
                             Jacobian<double>& out) {
  const std::size_t n = size();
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
    std::fill(pinned + first, pinned + last, 0.0);
    if (pattern == nullptr) {
      for (std::size_t i = first; i < last; ++i) {
        for (std::size_t j = 0; j < n; ++j) stored[j * n + i] = weight * shares_[i * n + j];
      }
    } else {
      for (std::size_t k = pattern->starts[first]; k < pattern->starts[last]; ++k)
        stored[places_[k]] = weight * shares_[k];
    }
    for (std::size_t i = first; i < last; ++i) {
      stored[pattern == nullptr ? diagonal_places_[i] : places_[diagonal_places_[i]]] -= damping[i];
      pinned[i] += column[i];
    }
  });
}

Index Quotients::highest_row() const {
  Index row = 0;
  while (row + 1 < size() && value(row) != highest_) ++row;
  return row;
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

// Of the quotients below the highest, relative to it.
template <class Number>
double Quotients::mean_shortfall(const Pass<Number>& pass) const {
  const auto highest = static_cast<Number>(highest_);
  double shortfall = 0;
  double total = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    const auto weight = static_cast<double>(pass.powers[i] * pass.x[i]);
    shortfall += weight * (1 - static_cast<double>(pass.values[i] / highest));
    total += weight;
  }
  return shortfall / total;
}

double Quotients::eigenvalue() const {
  if (highest_.is_zero()) return shift_;
  const double shortfall = is_plain_ ? mean_shortfall(plain_) : mean_shortfall(wide_);
  const Wide mean = std::max(lowest_, highest_ * Wide(std::max(0.0, 1 - shortfall)));
  return static_cast<double>(Wide(shift_) + mean);
}

double Quotients::spread_for(double width) const {
  return std::max(width - 2.2 * rounding_, unit_roundoff * static_cast<double>(8 * tensor_.order() + 32));
}

}  // namespace continuo
