#include "framework/events/zero_search.hpp"

#include <algorithm>
#include <array>
#include <boost/math/tools/toms748_solve.hpp>

namespace continuo {
namespace {

/// Intervals are not halved below this.
constexpr double least_width = 1e-8;
/// Zeros closer together than this are one.
constexpr double same_zero = 1e-7;

/// An even number of crossings at one place is a touch.
std::vector<Zero> merge_close(const std::vector<Zero>& zeros) {
  std::vector<Zero> merged;
  double last = 0;
  for (const Zero& zero : zeros) {
    if (merged.empty() || zero.s - last > same_zero) {
      merged.push_back(zero);
    } else {
      merged.back() = {(merged.back().s + zero.s) / 2, merged.back().crossing != zero.crossing};
    }
    last = zero.s;
  }
  return merged;
}

}  // namespace

/// c0 + c1 r + c2 r^2 + c3 r^3, for r from 0 to 1 across an interval.
struct ZeroSearch::Model {
  std::array<double, 4> c{};
  double error = 0;

  double value(double r) const { return c[0] + r * (c[1] + r * (c[2] + r * c[3])); }
  double slope(double r) const { return c[1] + r * (2 * c[2] + 3 * r * c[3]); }

  /// The least of side * slope.
  double least_slope(double side) const {
    const double vertex = c[3] != 0 ? std::clamp(-c[2] / (3 * c[3]), 0.0, 1.0) : 0;
    return std::min({side * slope(0), side * slope(1), side * slope(vertex)});
  }

  /// A lower bound of side * value: the least on a grid, less what curvature can hide between its nodes.
  double least_value(double side) const {
    constexpr int cells = 16;
    double least = side * c[0];
    for (int k = 1; k <= cells; ++k) least = std::min(least, side * value(static_cast<double>(k) / cells));
    return least - (2 * std::abs(c[2]) + 6 * std::abs(c[3])) / (8 * cells * cells);
  }
};

ZeroSearch::ZeroSearch(Segment& segment, EventDetector& detector, std::size_t function)
    : segment_(segment), detector_(detector), function_(function) {
  for (const CurveSample* sample : segment.spread()) {
    const double g = detector.test(*sample, function);
    if (!std::isfinite(g)) continue;
    values_.push_back({sample->s, g});
    amplitude_ = std::max(amplitude_, std::abs(g));
  }
  // Noise is not monotone over many samples, so such values are believed however small they are.
  const auto rises = [](const Value& a, const Value& b) { return a.g <= b.g; };
  const bool monotone =
      values_.size() > 8 && (std::adjacent_find(values_.begin(), values_.end(), rises) == values_.end() ||
                             std::adjacent_find(values_.rbegin(), values_.rend(), rises) == values_.rend());
  floor_ = monotone ? 0 : std::min(1e-4 * detector.doubt(), 1e-9 * amplitude_);
  if (values_.size() < 2 || amplitude_ == 0 || (!monotone && is_noise())) values_.clear();
}

// Newton's form on the nodes 0, 1, p and q, where p is the nearer of the outer two.
ZeroSearch::Model ZeroSearch::model(std::size_t interval) const {
  const std::size_t first = std::min(interval == 0 ? 0 : interval - 1, values_.size() - 4);
  const Value& low = values_[interval];
  const Value& high = values_[interval + 1];
  std::array<Value, 2> outer{};
  for (std::size_t k = first, filled = 0; k < first + 4; ++k) {
    if (k == interval || k == interval + 1) continue;
    outer[filled++] = {(values_[k].s - low.s) / (high.s - low.s), values_[k].g};
  }
  if (std::abs(outer[0].s - 0.5) > std::abs(outer[1].s - 0.5)) std::swap(outer[0], outer[1]);
  const double rise = high.g - low.g;
  const auto bend = [&](const Value& node) { return ((node.g - low.g) / node.s - rise) / (node.s - 1); };
  const double p = outer[0].s;
  const double second = bend(outer[0]);
  const double third = (bend(outer[1]) - second) / (outer[1].s - p);
  return {{low.g, rise - second + third * p, second - third * (1 + p), third},
          std::abs(third) * (std::abs(p - 0.5) + 0.5) / 4};
}

bool ZeroSearch::is_noise() const {
  if (amplitude_ >= detector_.doubt()) return false;
  if (values_.size() < 4) return true;
  for (std::size_t k = 0; k + 1 < values_.size(); ++k) {
    if (model(k).error > 0.01 * amplitude_) return true;
  }
  return false;
}

bool ZeroSearch::resolved(std::size_t interval) const {
  const Value& low = values_[interval];
  const Value& high = values_[interval + 1];
  if (high.s - low.s <= least_width || (sign(low) == 0 && sign(high) == 0)) return true;
  const Model cubic = model(interval);
  const double rise = high.g - low.g;
  const bool monotone = cubic.least_slope(rise > 0 ? 1 : -1) > 8 * cubic.error + 0.05 * std::abs(rise);
  if (sign(low) != sign(high)) return monotone;
  // The margins are wide because a test function can have a kink, as where two real parts change places.
  const double nearer = std::min(std::abs(low.g), std::abs(high.g));
  return 30 * cubic.error < nearer && (monotone || cubic.least_value(sign(low)) > 0.9 * nearer);
}

// Level by level, so that the samples are spread fairly if they run out.
void ZeroSearch::refine() {
  for (bool split = values_.size() >= 4;
       split && segment_.failure() == Failure::none && !segment_.exhausted();) {
    std::vector<Value> finer{values_.front()};
    for (std::size_t k = 0; k + 1 < values_.size(); ++k) {
      if (!segment_.exhausted() && !resolved(k)) {
        const double middle = (values_[k].s + values_[k + 1].s) / 2;
        if (const double g = test(middle); std::isfinite(g)) finer.push_back({middle, g});
      }
      finer.push_back(values_[k + 1]);
    }
    split = finer.size() > values_.size();
    values_ = std::move(finer);
  }
}

bool ZeroSearch::ends_in_doubt() const {
  if (values_.size() < 4) return false;
  const Value& before = values_[values_.size() - 2];
  const double margin = detector_.singular() ? 0.01 * std::abs(before.g) : floor_;
  return sign(before) != 0 && std::abs(values_.back().g) <= margin && !detector_.counts_start();
}

bool ZeroSearch::touches(std::size_t k) const {
  if (k == 0 || k + 1 == values_.size() || sign(values_[k - 1]) * sign(values_[k + 1]) <= 0) return false;
  const double size = std::abs(values_[k].g);
  return sign(values_[k]) != -sign(values_[k - 1]) && size <= 1e-9 * amplitude_ &&
         size <= std::abs(values_[k - 1].g) && size < std::abs(values_[k + 1].g) &&
         values_[k + 1].s - values_[k - 1].s <= 8 * least_width;
}

std::vector<Zero> ZeroSearch::zeros(const StepEnds& ends) {
  if (values_.empty()) return {};
  const auto zero_within = [](double distance, const Value& end, const Value& next) {
    return next.g != 0 && std::abs(end.g * (next.s - end.s)) <= distance * std::abs(next.g - end.g);
  };
  const bool at_start = ends.first && values_[0].s == 0 && zero_within(1e-9, values_[0], values_[1]);
  const bool at_end = values_.back().s == segment_.length() &&
                      zero_within(ends.last ? 1e-12 : 0, values_.back(), values_[values_.size() - 2]);
  if (at_start) values_.front().g = 0;
  if (at_end) values_.back().g = 0;
  refine();

  std::vector<Zero> zeros;
  if (at_start && (ends.start_counts || detector_.counts_start())) zeros.push_back({0});
  const Value* last_signed = nullptr;
  for (std::size_t k = 0; k < values_.size() && segment_.failure() == Failure::none; ++k) {
    if (touches(k)) zeros.push_back({values_[k].s, false});
    if (sign(values_[k]) == 0) continue;
    if (last_signed != nullptr && sign(*last_signed) != sign(values_[k])) {
      zeros.push_back({locate(*last_signed, values_[k])});
    }
    last_signed = &values_[k];
  }
  if (at_end) zeros.push_back({segment_.length()});
  zeros = merge_close(zeros);
  if (!detector_.singular()) std::erase_if(zeros, [](const Zero& zero) { return !zero.crossing; });
  return zeros;
}

// Bisects until the curve is interpolated, which keeps the corrector away from the zero itself.
double ZeroSearch::locate(Value low, Value high) {
  while (!segment_.smooth(low.s, high.s) && high.s - low.s > 1e-12 && segment_.failure() == Failure::none) {
    const Value middle{(low.s + high.s) / 2, test((low.s + high.s) / 2)};
    if (middle.g == 0 || !std::isfinite(middle.g)) return middle.s;
    ((middle.g > 0) == (low.g > 0) ? low : high) = middle;
  }
  if (segment_.failure() != Failure::none) return low.s;

  Value best = std::abs(low.g) < std::abs(high.g) ? low : high;
  const auto function = [&](double s) {
    const double g = test(s);
    const Value value{s, std::isfinite(g) ? g : 0};
    if (std::abs(value.g) <= std::abs(best.g)) best = value;
    return value.g;
  };
  std::uintmax_t most_samples = 60;
  const auto [first, second] = boost::math::tools::toms748_solve(
      function, low.s, high.s, low.g, high.g, [](double a, double b) { return b - a <= 1e-13; },
      most_samples);
  // At a pole or a jump, the smallest value is not where the sign changes.
  return std::clamp(best.s, first, second);
}

}  // namespace continuo
