#include "framework/curves/explorer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/input_error.hpp"
#include "framework/core/tracker.hpp"
#include "framework/curves/branch_switch.hpp"
#include "framework/curves/joining.hpp"
#include "framework/curves/leg_recorder.hpp"
#include "framework/events/eigenvalues.hpp"

namespace continuo {

Explorer::Explorer(Problem<double>& problem, TrackerOptions path, TraceOptions options, std::deque<Leg>& legs,
                   std::string parameter_name)
    : problem_(problem), path_(std::move(path)), options_(std::move(options)), legs_(legs) {
  options_.strategies = with_defaults(options_.strategies);
  diagram_.parameter_name = std::move(parameter_name);
}

Diagram Explorer::explore(const Start<double>& start, bool all) {
  if (all && path_.parametrization == Parametrization::natural) {
    throw InputError("path.branches = all needs path.parametrization = arclength, to leave a pitchfork");
  }
  trace_first(start, all || path_.direction == Direction::both);
  for (std::size_t k = 0; all && k < crossings_.size() && !interrupted_; ++k) {
    if (std::exchange(crossings_[k].explored, true)) continue;
    if (diagram_.branches.size() >= options_.max_branches) {
      diagram_.warnings.push_back(
          fmt::format("the diagram is incomplete: it reached path.max_branches = {}", options_.max_branches));
      break;
    }
    switch_at(crossings_[k]);
  }
  add_warnings();
  return std::move(diagram_);
}

template <class Follow>
const Leg& Explorer::next_leg(Direction direction, bool start_counts, Follow follow) {
  if (legs_used_ == legs_.size()) legs_.emplace_back();
  Leg& leg = legs_[legs_used_++];
  if (leg.finished) return leg;

  TrackerOptions path = path_;
  path.direction = direction;
  LegRecorder recorder(leg, path, options_, start_counts);
  Tracker<double> tracker(problem_, path, options_.strategies);
  tracker.set_monitor(recorder);
  tracker.add_observer(recorder);
  for (Observer<double>* observer : options_.observers) tracker.add_observer(*observer);
  const Summary<double> summary = leg.branch.points.empty() ? follow(tracker) : tracker.resume(leg.last);

  leg.branch.end = {summary.reason, summary.end.t(), summary.end.u(),
                    summary.message(diagram_.parameter_name)};
  leg.branch.counts = summary.counts;
  interrupted_ = summary.reason == Termination::interrupted;
  leg.finished = !interrupted_;
  return leg;
}

const Leg& Explorer::leg_from(PathState<double> start, Direction direction, bool start_counts) {
  start.max_norm = legs_.front().first.max_norm;
  start.counts = {};
  return next_leg(direction, start_counts, [&](Tracker<double>& tracker) {
    for (Observer<double>* observer : options_.observers) observer->started(start);
    return tracker.resume(start);
  });
}

void Explorer::trace_first(const Start<double>& start, bool both_ways) {
  const bool down = path_.direction == Direction::down;
  const Leg& ahead = next_leg(down ? Direction::down : Direction::up, false,
                              [&](Tracker<double>& tracker) { return tracker.run(start); });
  diagram_.detectors = ahead.branch.detectors;
  if (!both_ways || interrupted_ || ahead.branch.points.empty() ||
      ahead.branch.end.reason == Termination::closed) {
    return add_branch(ahead.branch);
  }
  PathState<double> reversed = ahead.first;
  reversed.current.tangent *= -1;
  add_branch(joined(leg_from(reversed, down ? Direction::up : Direction::down, true).branch, ahead.branch));
}

void Explorer::switch_at(const Crossing& crossing) {
  const Event& event = crossing.event;
  if (!event.simple) {
    diagram_.warnings.push_back(fmt::format(
        "{} is not a simple branch point, so the curves that leave it were not traced", event.label));
    return;
  }
  BranchSwitch branch_switch(problem_, *options_.strategies.solver, path_, event, crossing.magnitudes);
  std::vector<Branch> halves;
  for (const double side : {1.0, -1.0}) {
    if (interrupted_ || (!halves.empty() && halves[0].end.reason == Termination::closed)) break;
    if (const auto start = branch_switch.start(side)) {
      Branch& half = halves.emplace_back(leg_from(*start, Direction::up, false).branch);
      half.points.insert(half.points.begin(), curve_point(event.state, event.parameter, options_));
      half.points[0].unstable = half.points[1].unstable;
      half.origin = event.label;
    } else if (const Failure failure = branch_switch.failure();
               failure != Failure::out_of_range && failure != Failure::inadmissible) {
      diagram_.warnings.push_back(
          fmt::format("found no way off {} on one side: {}", event.label, describe(failure)));
    }
  }
  // The halves of a pitchfork are mirror images, and count as two branches. Any other curve runs through.
  if (halves.size() == 2 && first_move(halves[0]) * first_move(halves[1]) <= 0) {
    if (first_move(halves[0]) < 0) std::swap(halves[0], halves[1]);
    halves = {joined(std::move(halves[1]), std::move(halves[0]), event)};
  }
  for (Branch& half : halves) add_branch(std::move(half));
}

void Explorer::add_branch(Branch branch) {
  drop_repeated_event(branch);
  const arma::vec& magnitudes = legs_[legs_used_ - 1].last.magnitudes;
  for (Event& event : branch.events) {
    const bool crosses = event.type == EventType::branch_point;
    if (Crossing* known = crosses ? known_crossing(event, magnitudes) : nullptr) {
      known->explored = true;
      event.label = known->event.label;
      continue;
    }
    const bool ends_in_digit = !event.label.empty() && event.label.back() >= '0' && event.label.back() <= '9';
    const int number = ++labels_given_[event.label];
    event.label += fmt::format("{}{}", ends_in_digit ? "_" : "", number);
    if (crosses) crossings_.push_back({event, magnitudes});
  }
  diagram_.branches.push_back(std::move(branch));
}

Explorer::Crossing* Explorer::known_crossing(const Event& event, const arma::vec& magnitudes) {
  const double parameter_scale =
      std::min(path_.range.high - path_.range.low, std::max(std::abs(event.parameter), 1.0));
  const auto same = [&](const Crossing& crossing) {
    for (arma::uword i = 0; i < event.state.n_elem; ++i) {
      const double scale = std::max(std::abs(event.state[i]), std::min(1.0, magnitudes[i]));
      if (std::abs(event.state[i] - crossing.event.state[i]) > 1e-6 * scale) return false;
    }
    return std::abs(event.parameter - crossing.event.parameter) <= 1e-7 * parameter_scale;
  };
  const auto found = std::find_if(crossings_.begin(), crossings_.end(), same);
  return found == crossings_.end() ? nullptr : &*found;
}

void Explorer::add_warnings() {
  if (legs_.front().branch.points.empty()) return;
  const auto has = [](const std::vector<EventType>& types, EventType type) {
    return std::find(types.begin(), types.end(), type) != types.end();
  };
  const auto lacks = [&](EventType type) {
    return has(options_.detect, type) && !has(diagram_.detectors, type);
  };
  if (lacks(EventType::branch_point)) {
    diagram_.warnings.emplace_back(
        "branch points were not looked for: the linear solver gives no determinant");
  }
  if (problem_.differential() && lacks(EventType::hopf)) {
    diagram_.warnings.emplace_back(
        "Hopf points were not looked for: no eigenvalues could be computed at the start");
  }
  if (has(diagram_.detectors, EventType::hopf) &&
      legs_.front().branch.end.state.n_elem > most_unknowns_for_all_eigenvalues) {
    diagram_.warnings.push_back(fmt::format(
        "with over {} unknowns, stability and Hopf points come from the eigenvalues nearest zero only",
        most_unknowns_for_all_eigenvalues));
  }
}

}  // namespace continuo
