#pragma once

#include <optional>

#include "framework/core/monitor.hpp"
#include "framework/core/observer.hpp"
#include "framework/curves/leg.hpp"
#include "framework/curves/trace.hpp"
#include "framework/events/event_search.hpp"

namespace continuo {

/// Writes a leg's points and events as a Tracker follows it, and ends it when it closes.
class LegRecorder final : public Monitor<double>, public Observer<double> {
 public:
  /// With `start_counts`, an event exactly on the leg's first point is reported.
  LegRecorder(Leg& leg, const TrackerOptions& path, const TraceOptions& options, bool start_counts)
      : leg_(leg), path_(path), options_(options), start_counts_(start_counts) {}

  void begin(System<double>& system, const PathState<double>& path) override;
  Inspection inspect(System<double>& system, const PathState<double>& path, Point<double>& next) override;
  void accepted(const PathState<double>& path, const StepReport& step) override;

 private:
  void choose_detectors(const CurveSample& start);
  std::optional<double> closure(System<double>& system, const Point<double>& from);
  void add_point(const CurveSample& sample, std::optional<std::size_t> event = std::nullopt);

  Leg& leg_;
  const TrackerOptions& path_;
  const TraceOptions& options_;
  bool start_counts_;
  std::optional<Segment> segment_;
  Detectors detectors_;
  bool moved_end_ = false;
};

/// A point without its stability, and with its state only if the options keep that many unknowns.
CurvePoint curve_point(const arma::vec& state, double parameter, const TraceOptions& options);

}  // namespace continuo
