#pragma once

#include <vector>

#include "framework/events/segment.hpp"

namespace continuo {

/// Where a step lies in its path, which decides whether a zero on one of its ends belongs to it.
struct StepEnds {
  /// The step begins the path. A zero there is an event only if `start_counts`, or if the detector says so.
  bool first = false;
  bool start_counts = false;
  bool last = false;
  /// The step may be refused for ending too near an event.
  bool movable = false;
};

struct Zero {
  double s = 0;
  /// False if the function only touches zero.
  bool crossing = true;
};

/// Finds all zeros of one test function within a step.
///
/// Signs alone would miss two zeros between neighbouring samples. So each interval is halved until the cubic
/// through the four nearest samples, with the quadratic's difference from it as its error, is either monotone
/// there or well clear of zero.
class ZeroSearch {
 public:
  ZeroSearch(Segment& segment, EventDetector& detector, std::size_t function);

  /// Whether the step ends so close to a zero that it had better end elsewhere.
  bool ends_in_doubt() const;
  /// In order. They mean nothing if the segment has failed.
  std::vector<Zero> zeros(const StepEnds& ends);

 private:
  struct Value {
    double s = 0;
    double g = 0;
  };
  struct Model;

  double test(double s) { return detector_.test(segment_.at(s), function_); }
  int sign(const Value& value) const {
    return static_cast<int>(value.g > floor_) - static_cast<int>(value.g < -floor_);
  }
  Model model(std::size_t interval) const;
  bool is_noise() const;
  bool resolved(std::size_t interval) const;
  void refine();
  bool touches(std::size_t k) const;
  double locate(Value low, Value high);

  Segment& segment_;
  EventDetector& detector_;
  std::size_t function_;
  std::vector<Value> values_;
  double amplitude_ = 0;
  /// Values up to this have no sign.
  double floor_ = 0;
};

}  // namespace continuo
