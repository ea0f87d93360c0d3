#include "problems/tensor/exp_log.hpp"

#include <algorithm>
#include <array>

#include "problems/tensor/instruction_sets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "problems/tensor/exp_log.cpp"
#include <hwy/foreach_target.h>
// After the header above, which includes this file again for each instruction set.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace continuo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Applies `function` to whole vectors only, so that the last numbers are rounded as the others are.
template <class Function>
HWY_INLINE void transform(std::span<const double> from, double* to, Function function) {
  const hn::ScalableTag<double> d;
  std::size_t k = 0;
  for (; k + hn::Lanes(d) <= from.size(); k += hn::Lanes(d))
    hn::StoreU(function(d, hn::LoadU(d, &from[k])), d, to + k);
  if (k == from.size()) return;
  std::array<double, hn::MaxLanes(d)> rest{};
  std::ranges::copy(from.subspan(k), rest.begin());
  hn::StoreU(function(d, hn::LoadU(d, rest.data())), d, rest.data());
  std::copy_n(rest.begin(), from.size() - k, to + k);
}

[[maybe_unused]] void multiply_by_exp(std::span<const Wide> factors, std::span<const double> powers,
                                      std::span<Wide> products) {
  std::array<double, 64> batch{};
  for (std::size_t first = 0; first < powers.size(); first += batch.size()) {
    const std::size_t count = std::min(batch.size(), powers.size() - first);
    // 0 marks those that could take a mantissa out of the range of doubles.
    transform(powers.subspan(first, count), batch.data(), [](auto d, auto power) HWY_ATTR {
      const auto usual = hn::Lt(hn::Abs(power), hn::Set(d, 500.0));
      return hn::IfThenElseZero(usual, hn::Exp(d, hn::IfThenElseZero(usual, power)));
    });
    for (std::size_t k = 0; k < count; ++k) {
      const Wide factor = factors[first + k];
      if (batch[k] > 0) [[likely]] {
        products[first + k] = {factor.mantissa() * batch[k], factor.scale()};
      } else {
        products[first + k] = factor * Wide::exp(powers[first + k]);
      }
    }
  }
}

[[maybe_unused]] void take_logarithms(std::span<double> numbers) {
  transform(numbers, numbers.data(), [](auto d, auto number) HWY_ATTR { return hn::Log(d, number); });
}

}  // namespace
}  // namespace continuo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace continuo {

// Without vectors, the C library's functions are the quicker.

void multiply_by_exp(std::span<const Wide> factors, std::span<const double> powers,
                     std::span<Wide> products) {
#if HWY_TARGETS & HWY_AVX2
  if (has_avx2()) return N_AVX2::multiply_by_exp(factors, powers, products);
#endif
  for (std::size_t i = 0; i < powers.size(); ++i) products[i] = factors[i] * Wide::exp(powers[i]);
}

void take_logarithms(std::span<double> numbers) {
#if HWY_TARGETS & HWY_AVX2
  if (has_avx2()) return N_AVX2::take_logarithms(numbers);
#endif
  for (double& number : numbers) number = std::log(number);
}

}  // namespace continuo
#endif
