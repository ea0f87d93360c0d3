#include "framework/curves/leg_recorder.hpp"

#include <algorithm>

#include "framework/events/branch_point_detector.hpp"
#include "framework/events/fold_detector.hpp"
#include "framework/events/hopf_detector.hpp"
#include "framework/events/user_detectors.hpp"

namespace continuo {
namespace {

bool wants(const TraceOptions& options, EventType type) {
  return std::find(options.detect.begin(), options.detect.end(), type) != options.detect.end();
}

}  // namespace

CurvePoint curve_point(const arma::vec& state, double parameter, const TraceOptions& options) {
  CurvePoint point{.parameter = parameter};
  for (const double entry : state) point.norm = std::max(point.norm, std::abs(entry));
  if (state.n_elem <= options.stored_unknowns) point.state = state;
  return point;
}

void LegRecorder::begin(System<double>& system, const PathState<double>& path) {
  const bool with_eigenvalues = system.problem().differential() && wants(options_, EventType::hopf);
  const CurveSample& start =
      segment_.emplace(system, path_.corrector.tolerance, with_eigenvalues).begin(path.current);
  choose_detectors(start);
  leg_.last = path;
  if (!leg_.branch.points.empty()) return;
  leg_.first = path;
  add_point(start);
}

void LegRecorder::choose_detectors(const CurveSample& start) {
  std::vector<EventType>& types = leg_.branch.detectors;
  types.clear();
  const auto add = [&](EventType type, bool possible, std::shared_ptr<EventDetector> detector) {
    if (!possible || !wants(options_, type)) return;
    types.push_back(type);
    detectors_.push_back(std::move(detector));
  };
  add(EventType::fold, path_.parametrization == Parametrization::arclength, std::make_shared<FoldDetector>());
  add(EventType::branch_point, start.determinant.has_value(), std::make_shared<BranchPointDetector>());
  add(EventType::hopf, !start.eigenvalues.empty(), std::make_shared<HopfDetector>());

  std::vector<double> values = options_.at;
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  for (const double value : values) detectors_.push_back(std::make_shared<ParameterValueDetector>(value));
  for (const UserEvent& event : options_.events)
    detectors_.push_back(std::make_shared<UserEventDetector>(event));
  detectors_.insert(detectors_.end(), options_.detectors.begin(), options_.detectors.end());
  if (detectors_.size() > types.size()) types.push_back(EventType::user);
}

Inspection LegRecorder::inspect(System<double>& system, const PathState<double>& path, Point<double>& next) {
  segment_->open(path.current, next);
  const StepEnds ends{.first = path.counts.steps == 0,
                      .start_counts = start_counts_,
                      .last = next.t() == path_.range.low || next.t() == path_.range.high,
                      .movable = !moved_end_};
  StepEvents found = find_events(*segment_, detectors_, ends);
  moved_end_ = moved_end_ || found.failure == Failure::near_event;
  if (found.failure != Failure::none) return {found.failure};
  const std::optional<double> closes = closure(system, path.current);
  const double end = closes.value_or(segment_->length());
  if (segment_->failure() != Failure::none) return {segment_->failure()};

  for (FoundEvent& event : found.events) {
    if (event.sample->s > end + 1e-9) break;
    // A curve that only ends upright on a limit does not turn there.
    const double from_end = std::abs(event.event.parameter - next.t()) / event.sample->parameter_scale;
    if (ends.last && event.event.type == EventType::fold && from_end < 1e-14) continue;
    add_point(*event.sample, leg_.branch.events.size());
    leg_.branch.points.back().parameter = event.event.parameter;
    leg_.branch.events.push_back(std::move(event.event));
  }
  add_point(segment_->at(end));
  segment_->close();
  moved_end_ = false;
  if (!closes) return {};
  next = leg_.first.current;
  return {.end = Termination::closed};
}

// Where in this step the curve passes through its own start, in the same direction.
std::optional<double> LegRecorder::closure(System<double>& system, const Point<double>& from) {
  const Point<double>& start = leg_.first.current;
  const double s = system.along(start.x - from.x);
  if (!(s > 0 && s <= segment_->length()) || system.distance(start.x, from.x) > 2 * s) return std::nullopt;
  const arma::vec direction = segment_->direction(s);
  if (system.dot(direction, start.tangent) < 0.99 * system.norm(direction) * system.norm(start.tangent)) {
    return std::nullopt;
  }
  const Point<double>& passing = segment_->at(s).point;
  double extent = 0;
  for (const CurvePoint& point : leg_.branch.points)
    extent = std::max(extent, std::abs(point.parameter - start.t()));
  const double margin = 10 * std::max(path_.corrector.tolerance, 1e-9);
  const bool same = system.distance(passing.x, start.x) <= margin &&
                    std::abs(passing.t() - start.t()) <= 1e-3 * extent + 1e-14 * system.scales().back();
  return same ? std::optional{s} : std::nullopt;
}

void LegRecorder::add_point(const CurveSample& sample, std::optional<std::size_t> event) {
  CurvePoint& point =
      leg_.branch.points.emplace_back(curve_point(sample.point.u(), sample.point.t(), options_));
  point.event = event;
  if (sample.eigenvalues.empty()) return;
  // At an event, the critical eigenvalues are zero only to the accuracy of its location.
  point.unstable = event ? count_unstable(sample.eigenvalues, 1e-10) : count_unstable(sample.eigenvalues);
}

void LegRecorder::accepted(const PathState<double>& path, const StepReport& step) {
  leg_.last = path;
  leg_.branch.points.back().step = step.size;
  leg_.branch.points.back().iterations = step.correction.iterations;
}

}  // namespace continuo
