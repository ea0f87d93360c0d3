#include "framework/curves/curve_module.hpp"

#include <fmt/core.h>

#include "framework/config/derivative_result.hpp"
#include "framework/config/engine_keys.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/config/step_logger.hpp"
#include "framework/curves/curve_result.hpp"
#include "framework/curves/explorer.hpp"

namespace continuo {
namespace {

/// Saves a run's legs when a checkpoint is due, and gives back those of the run that is being resumed.
class LegKeeper final : public Observer<double> {
 public:
  explicit LegKeeper(Checkpoints& checkpoints) : checkpoints_(checkpoints) {
    const std::optional<Json> saved = checkpoints.resumed();
    if (!saved || !saved->contains("legs")) return;
    for (const Json& leg : saved->at("legs")) {
      legs_.push_back({branch_from_json(leg.at("branch")), path_state_from_json(leg.at("first")),
                       path_state_from_json(leg.at("last")), leg.at("finished").get<bool>()});
      legs_.back().branch.detectors = leg.at("detectors").get<std::vector<EventType>>();
    }
  }

  std::deque<Leg>& legs() { return legs_; }

  void accepted(const PathState<double>& path, const StepReport& /*step*/) override {
    // The step that closes a curve returns to its start, from which a resumed run would go round again.
    const arma::vec& start = legs_.back().first.current.x;
    if (!std::equal(start.begin(), start.end(), path.current.x.begin()) && checkpoints_.due()) save();
  }

  void save() {
    Json state = Json::object();
    for (const Leg& leg : legs_) {
      Json& saved = state["legs"].emplace_back();
      saved["branch"] = to_json(leg.branch);
      saved["first"] = to_json(leg.first);
      saved["last"] = to_json(leg.last);
      saved["finished"] = leg.finished;
      saved["detectors"] = leg.branch.detectors;
    }
    checkpoints_.save(state);
  }

 private:
  Checkpoints& checkpoints_;
  std::deque<Leg> legs_;
};

Start<double> start_of(const Settings& settings, const CurveSetup& setup) {
  const std::optional<StoredPoint> stored = stored_point(settings);
  if (!stored) return setup.start;
  if (stored->state.n_elem != setup.start.u.n_elem) {
    throw InputError(settings.place(keys::from_result),
                     fmt::format("the earlier result has {} unknowns, and this problem has {}",
                                 stored->state.n_elem, setup.start.u.n_elem));
  }
  Start<double> start{stored->state,
                      stored->parameter_name == setup.parameter_name ? stored->parameter : setup.start.t};
  const std::vector<std::string>& names = stored->unknown_names;
  for (std::size_t i = 0; i < setup.unknown_names.size() && names.size() == setup.unknown_names.size(); ++i) {
    const auto found = std::find(names.begin(), names.end(), setup.unknown_names[i]);
    if (found == names.end()) {
      throw InputError(settings.place(keys::from_result),
                       fmt::format("the earlier result has no unknown '{}'", setup.unknown_names[i]));
    }
    start.u[i] = stored->state[static_cast<arma::uword>(found - names.begin())];
  }
  return start;
}

void check_in_range(double value, std::string_view what, const Range& range, const Place& place) {
  if (range.contains(value)) return;
  throw InputError(place,
                   fmt::format("{} {} is outside path.range = {} {}", what, value, range.low, range.high));
}

}  // namespace

Result trace(Run& run, Problem<double>& problem, const CurveSetup& setup) {
  const Settings& settings = run.settings;
  const TrackerOptions path = tracker_options(run);
  const Start<double> start = start_of(settings, setup);
  check_in_range(start.t, fmt::format("the start at {} =", setup.parameter_name), path.range,
                 settings.place(keys::range));
  if (run.check_derivatives) return derivative_result(run, problem, start);

  StepLogger<double> logger(run.progress, setup.parameter_name);
  LegKeeper keeper(run.checkpoints);
  const TraceOptions options{.detect = setup.detect,
                             .at = settings.find(keys::at).value_or(std::vector<double>{}),
                             .events = setup.events,
                             .max_branches = static_cast<std::size_t>(settings[keys::max_branches]),
                             .strategies = make_strategies<double>(run),
                             .observers = {&logger, &keeper}};
  Diagram diagram = Explorer(problem, path, options, keeper.legs(), setup.parameter_name)
                        .explore(start, settings[keys::branches] == Branches::all);
  diagram.unknown_names = setup.unknown_names;
  for (const double value : options.at) {
    if (!path.range.contains(value))
      diagram.warnings.push_back(fmt::format("path.at = {} is outside path.range", value));
  }
  if (diagram.branches[0].points.size() == 1 && diagram.branches[0].end.reason == Termination::range) {
    diagram.warnings.emplace_back(
        "the start is on a limit of path.range, and path.direction leads out of it");
  }
  Result result = curve_result(std::move(diagram), path.direction == Direction::both);
  if (result.status == Status::interrupted && run.checkpoints.due()) keeper.save();
  return result;
}

}  // namespace continuo
