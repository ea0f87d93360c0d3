#include "drivers/report/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace continuo::report {
namespace {

/// Leaves room for sums and margins.
constexpr double largest_shown = 1e306;

/// 1, 2 or 5 times a power of ten.
double round_step(double wanted) {
  const double decade = std::pow(10, std::floor(std::log10(wanted)));
  for (const double multiple : {1, 2, 5}) {
    if (wanted <= 1.5 * multiple * decade) return multiple * decade;
  }
  return 10 * decade;
}

}  // namespace

bool Axis::can_show(double value) const {
  return std::abs(value) <= largest_shown && (scale_ != Scale::logarithmic || value > 0);
}

void Axis::include(double value) {
  low_ = std::min(low_, coordinate(value));
  high_ = std::max(high_, coordinate(value));
}

double Axis::span() const {
  const double covered = 1.08 * (high_ - low_);
  const double size = std::abs(middle());
  if (scale_ != Scale::linear) return std::max(covered, 2.2);
  // Values that differ only by rounding are drawn as one.
  if (covered > std::max(1e-11 * size, 1e-290)) return std::max(covered, least_span_);
  return std::max(size > 1e-290 ? size : 2, least_span_);
}

void Axis::widen_to(double span) { least_span_ = std::min(span, 4 * largest_shown); }

std::vector<Tick> Axis::ticks(int count) const {
  double step = round_step(span() / count);
  if (scale_ != Scale::linear) step = std::max(step, 1.0);
  const double first = std::ceil((middle() - span() / 2) / step);
  const double reach = std::abs(middle()) + span() / 2;
  const int digits = std::clamp(static_cast<int>(std::log10(reach / step)) + 2, 6, 17);

  std::vector<Tick> ticks;
  for (int k = 0; k <= 2 * count; ++k) {
    const double at = (first + k) * step;
    if (position_of(at) > 1) break;
    const double value = scale_ == Scale::logarithmic ? std::pow(10, at) : at;
    ticks.push_back({position_of(at), fmt::format("{:.{}g}", value, digits)});
  }
  return ticks;
}

double Axis::coordinate(double value) const {
  return scale_ == Scale::logarithmic ? std::log10(value) : value;
}

}  // namespace continuo::report
