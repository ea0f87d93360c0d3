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

/// Adds the events of one test function to `found`.
Failure search_function(Segment& segment, EventDetector& detector, std::size_t function, const StepEnds& ends,
                        std::vector<FoundEvent>& found) {
  ZeroSearch search(segment, detector, function);
  if (ends.movable && !ends.last && search.ends_in_doubt()) return Failure::near_event;
  for (const Zero& zero : search.zeros(ends)) {
    if (ends.movable && segment.beside_rough_sample(zero.s)) return Failure::near_event;
    // Steps get too short to look into at a tight turn, and a change of orientation there is a jump across
    // it.
    const bool inside = zero.s > 0 && zero.s < segment.length();
    if (detector.singular() && segment.straight() && inside) return Failure::jumped;

    const CurveSample& sample = segment.at(zero.s);
    const Point<double> point = detector.singular() ? sample.point : segment.corrected(zero.s);
    const Event place{.parameter = point.t(),
                      .state = point.u(),
                      .tangent = segment.direction(zero.s),
                      .simple = zero.crossing};
    if (auto event = detector.identify(sample, function, place))
      found.push_back({*std::move(event), &sample});
  }
  return segment.failure();
}

}  // namespace

StepEvents find_events(Segment& segment, const Detectors& detectors, const StepEnds& ends) {
  if (segment.failure() != Failure::none) return {.failure = segment.failure()};
  std::vector<FoundEvent> found;
  for (const auto& detector : detectors) {
    const std::size_t functions = detector->prepare(segment.spread());
    for (std::size_t function = 0; function < functions; ++function) {
      const Failure failure = search_function(segment, *detector, function, ends, found);
      if (failure != Failure::none) return {.failure = failure};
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
