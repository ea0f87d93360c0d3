#include "problems/tensor/dense_kernels.hpp"

#include <algorithm>
#include <array>

#include "problems/tensor/instruction_sets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "problems/tensor/dense_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace continuo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// A group of four rows takes one from each quarter of a large block, which memory then delivers as four
/// steady streams. In a small block the rows are neighbours, and the stream runs on into the next block.
constexpr bool is_large(RowBlock block) { return block.rows * block.length >= 4096; }

/// What a kernel computes beside its first result.
enum class Extra { nothing, second, extremes, second_and_extremes };
constexpr bool has_second(Extra extra) {
  return extra == Extra::second || extra == Extra::second_and_extremes;
}
constexpr bool has_extremes(Extra extra) { return extra >= Extra::extremes; }

/// Reads a block a few rows at a time, with vectors of the tag D, which are no longer than a row.
template <class D, Extra extra>
class Reader {
 public:
  using V = hn::Vec<D>;
  static constexpr std::size_t lanes = hn::MaxLanes(D());

  explicit Reader(RowBlock block)
      : block_(block),
        gap_(is_large(block) ? block.rows / 4 : 1),
        lookahead_(is_large(block) ? 128 : 1024),
        whole_(block.length / lanes * lanes) {}

  template <std::size_t Rows>
  HWY_INLINE void both_sides(std::size_t row, const double* right, double* dots, const double* left,
                             double* sums) {
    std::array<V, Rows> weights{};
    std::array<V, Rows> partial{};
    std::array<double, Rows> totals{};
#pragma GCC unroll 4
    for (std::size_t r = 0; r < Rows; ++r)
      weights[r] = hn::Set(d, has_second(extra) ? left[row + r * gap_] : 0);
    const auto use = [&](std::size_t k, const std::array<V, Rows>& a) HWY_ATTR {
      const V factor = hn::LoadU(d, right + k);
#pragma GCC unroll 4
      for (std::size_t r = 0; r < Rows; ++r) partial[r] = hn::MulAdd(a[r], factor, partial[r]);
      if constexpr (has_second(extra)) add_rows(a, weights, sums + k);
    };
    for (std::size_t start = 0; start < block_.length; start += DenseKernels::panel) {
      partial.fill(hn::Zero(d));
      read<Rows>(row, start, std::min(start + DenseKernels::panel, block_.length), use);
#pragma GCC unroll 4
      for (std::size_t r = 0; r < Rows; ++r) totals[r] += hn::GetLane(hn::SumOfLanes(d, partial[r]));
    }
    for (std::size_t r = 0; r < Rows; ++r) dots[row + r * gap_] = totals[r];
  }

  template <std::size_t Rows>
  HWY_INLINE void combine(std::size_t row, const double* left, double* sums, double weight, double* copy) {
    std::array<V, Rows> weights{};
#pragma GCC unroll 4
    for (std::size_t r = 0; r < Rows; ++r) weights[r] = hn::Set(d, left[row + r * gap_]);
    read<Rows>(row, 0, block_.length, [&](std::size_t k, const std::array<V, Rows>& a) HWY_ATTR {
      add_rows(a, weights, sums + k);
      if constexpr (has_second(extra)) {
#pragma GCC unroll 4
        for (std::size_t r = 0; r < Rows; ++r) {
          double* target = copy + (row + r * gap_) * block_.length + k;
          hn::StoreU(hn::MulAdd(a[r], hn::Set(d, weight), hn::LoadU(d, target)), d, target);
        }
      }
    });
  }

  HWY_INLINE void report(Extremes* extremes) const {
    if constexpr (has_extremes(extra)) {
      extremes->smallest = std::min(extremes->smallest, hn::GetLane(hn::MinOfLanes(d, smallest_)));
      extremes->largest = std::max(extremes->largest, hn::GetLane(hn::MaxOfLanes(d, largest_)));
    }
  }

 private:
  static constexpr D d{};

  template <std::size_t Rows>
  static HWY_INLINE void add_rows(const std::array<V, Rows>& a, const std::array<V, Rows>& weights,
                                  double* to) {
    V sum = hn::LoadU(d, to);
#pragma GCC unroll 4
    for (std::size_t r = 0; r < Rows; ++r) sum = hn::MulAdd(a[r], weights[r], sum);
    hn::StoreU(sum, d, to);
  }

  /// Calls use(k, vectors) along the columns [first, last). A ragged end is covered by a vector that reaches
  /// back over columns already seen, with zeros in their place.
  template <std::size_t Rows, class Use>
  HWY_INLINE void read(std::size_t row, std::size_t first, std::size_t last, const Use& use) {
    const double* values = block_.values + row * block_.length;
    for (std::size_t k = first; k < std::min(last, whole_); k += lanes) use(k, load<Rows>(values, k));
    if (last <= whole_) return;
    auto ragged = load<Rows>(values, last - lanes);
    const auto seen = hn::FirstN(d, lanes - (last - whole_));
#pragma GCC unroll 4
    for (V& a : ragged) a = hn::IfThenZeroElse(seen, a);
    use(last - lanes, ragged);
  }

  template <std::size_t Rows>
  HWY_INLINE std::array<V, Rows> load(const double* values, std::size_t k) {
    std::array<V, Rows> a{};
#pragma GCC unroll 4
    for (std::size_t r = 0; r < Rows; ++r) {
      const double* entries = values + r * gap_ * block_.length + k;
      if constexpr (lanes >= 4) __builtin_prefetch(entries + lookahead_);
      a[r] = hn::LoadU(d, entries);
    }
    if constexpr (has_extremes(extra)) {
      V low = a[0];
      V high = a[0];
#pragma GCC unroll 4
      for (std::size_t r = 1; r < Rows; ++r) {
        low = hn::Min(low, a[r]);
        high = hn::Max(high, a[r]);
      }
      smallest_ = hn::Min(smallest_, low);
      largest_ = hn::Max(largest_, high);
    }
    return a;
  }

  RowBlock block_;
  /// Between the rows of a group.
  std::size_t gap_;
  /// How many entries ahead memory is requested.
  std::size_t lookahead_;
  std::size_t whole_;
  V smallest_ = hn::Zero(d);
  V largest_ = hn::Zero(d);
};

/// Calls step(reader, row, count) on groups of rows, where the type of `count` gives their number.
template <class D, Extra extra, class Step>
HWY_NOINLINE void walk(RowBlock block, Extremes* extremes, Step step) {
  Reader<D, extra> reader(block);
  std::size_t row = 0;
  if constexpr (hn::MaxLanes(D()) > 1) {
    for (; row < block.rows / 4; ++row)
      step(reader, is_large(block) ? row : 4 * row, std::integral_constant<std::size_t, 4>{});
    row *= 4;
  }
  for (; row < block.rows; ++row) step(reader, row, std::integral_constant<std::size_t, 1>{});
  reader.report(extremes);
}

template <class D, class Step>
void walk_with(RowBlock block, bool second, Extremes* extremes, Step step) {
  if (extremes == nullptr) {
    return second ? walk<D, Extra::second>(block, extremes, step)
                  : walk<D, Extra::nothing>(block, extremes, step);
  }
  second ? walk<D, Extra::second_and_extremes>(block, extremes, step)
         : walk<D, Extra::extremes>(block, extremes, step);
}

template <class Step>
void walk_rows(RowBlock block, bool second, Extremes* extremes, Step step) {
  using Full = hn::ScalableTag<double>;
  if (block.length >= hn::MaxLanes(Full())) return walk_with<Full>(block, second, extremes, step);
  walk_with<hn::CappedTag<double, 1>>(block, second, extremes, step);
}

void both_sides(RowBlock block, const double* right, double* dots, const double* left, double* sums,
                Extremes* extremes) {
  walk_rows(block, sums != nullptr, extremes, [=](auto& reader, std::size_t row, auto rows) HWY_ATTR {
    reader.template both_sides<rows()>(row, right, dots, left, sums);
  });
}

void combine(RowBlock block, const double* left, double* sums, double weight, double* copy,
             Extremes* extremes) {
  walk_rows(block, copy != nullptr, extremes, [=](auto& reader, std::size_t row, auto rows) HWY_ATTR {
    reader.template combine<rows()>(row, left, sums, weight, copy);
  });
}

}  // namespace
}  // namespace continuo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace continuo {

const std::vector<DenseKernels>& dense_kernels() {
  static const std::vector<DenseKernels> supported = [] {
    std::vector<DenseKernels> kernels;
#if HWY_TARGETS & HWY_AVX3
    if (has_avx512()) kernels.push_back({"AVX-512", N_AVX3::both_sides, N_AVX3::combine});
#endif
#if HWY_TARGETS & HWY_AVX2
    if (has_avx2()) kernels.push_back({"AVX2", N_AVX2::both_sides, N_AVX2::combine});
#endif
    kernels.push_back({"portable", HWY_STATIC_DISPATCH(both_sides), HWY_STATIC_DISPATCH(combine)});
    return kernels;
  }();
  return supported;
}

}  // namespace continuo
#endif
