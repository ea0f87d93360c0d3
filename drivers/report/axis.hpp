#pragma once

#include <limits>
#include <string>
#include <vector>

namespace continuo::report {

enum class Scale { linear, whole_numbers, logarithmic };

struct Tick {
  /// From 0 at one end of the axis to 1 at the other.
  double position = 0;
  std::string label{};
};

/// A chart's axis. It covers the values that it was shown, with a margin.
class Axis {
 public:
  explicit Axis(Scale scale) : scale_(scale) {}

  bool can_show(double value) const;
  void include(double value);
  /// The length that is covered, in the values' units on a linear scale.
  double span() const;
  /// Widens a linear axis about its middle.
  void widen_to(double span);

  double position(double value) const { return position_of(coordinate(value)); }
  /// About `count` ticks at round values.
  std::vector<Tick> ticks(int count) const;

 private:
  double coordinate(double value) const;
  double position_of(double coordinate) const { return (coordinate - middle()) / span() + 0.5; }
  double middle() const { return low_ <= high_ ? (low_ + high_) / 2 : 0; }

  Scale scale_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
  double least_span_ = 0;
};

}  // namespace continuo::report
