#include "framework/events/event_search.hpp"

#include <algorithm>

namespace continuo {
namespace {

/// Whether `found` says nothing that `other` does not.
bool explained_by(const FoundEvent& found, const FoundEvent& other) {
  const Event& a = found.event;
  const Event& b = other.event;
  const double gap = std::abs(found.sample->s - other.sample->s);
  // The curve that leaves a pitchfork turns there, and near any branch point the tangent is ill-conditioned.
  if (a.type == EventType::fold && b.type == EventType::branch_point) {
    return gap < 3e-5 ||
           (gap < 0.02 && std::abs(a.parameter - b.parameter) < 1e-13 * found.sample->parameter_scale);
  }
  // Both eigenvalues of a pair cross.
  return a.type == EventType::hopf && b.type == EventType::hopf && &other < &found && gap < 1e-7 &&
         std::abs(a.frequency.value_or(0) - b.frequency.value_or(0)) <= 1e-6 * a.frequency.value_or(0);
}

}  // namespace

StepEvents find_events(Segment& segment, const Detectors& detectors, const StepEnds& ends,
                       bool may_move_end) {
  std::vector<FoundEvent> found;
  for (const auto& detector : detectors) {
    const std::size_t functions =
        segment.failure() == Failure::none ? detector->prepare(segment.spread()) : 0;
    for (std::size_t function = 0; function < functions; ++function) {
      ZeroSearch search(segment, *detector, function);
      if (may_move_end && !ends.last && search.ends_in_doubt()) return {.failure = Failure::near_event};
      for (const Zero& zero : search.zeros(ends)) {
        const CurveSample& sample = segment.at(zero.s);
        if (detector->singular() && segment.straight() && zero.s < segment.length() && zero.s > 0)
          return {.failure = Failure::jumped};
        const Point<double> point = detector->singular() ? sample.point : segment.corrected(zero.s);
        const Event place{.parameter = point.t(),
                          .state = point.u(),
                          .tangent = segment.direction(zero.s),
                          .simple = zero.crossing};
        if (auto event = detector->identify(sample, function, place))
          found.push_back({*std::move(event), &sample});
      }
    }
  }

  segment.resolve_shape();
  StepEvents result{.failure = segment.failure()};
  for (const FoundEvent& event : found) {
    const auto explains = [&](const FoundEvent& other) { return explained_by(event, other); };
    if (std::any_of(found.begin(), found.end(), explains)) continue;
    const auto later = [&](const FoundEvent& other) { return other.sample->s > event.sample->s; };
    result.events.insert(std::find_if(result.events.begin(), result.events.end(), later), event);
  }
  return result;
}

}  // namespace continuo
