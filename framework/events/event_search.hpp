#pragma once

#include <memory>
#include <vector>

#include "framework/events/zero_search.hpp"

namespace continuo {

using Detectors = std::vector<std::shared_ptr<EventDetector>>;

/// An event, and the sample of the open segment on which it lies.
struct FoundEvent {
  Event event{};
  const CurveSample* sample = nullptr;
};

struct StepEvents {
  /// In path order.
  std::vector<FoundEvent> events{};
  /// Why the step cannot stand.
  Failure failure = Failure::none;
};

/// All events of an open segment.
StepEvents find_events(Segment& segment, const Detectors& detectors, const StepEnds& ends);

}  // namespace continuo
