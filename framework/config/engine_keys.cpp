#include "framework/config/engine_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/config/registry.hpp"

namespace continuo {

namespace keys {
const Choice<Parametrization> parametrization{
    "path.parametrization",
    "arclength",
    "What a step measures: the change of the parameter, or scaled length along the curve, which passes "
    "folds.",
    {{"natural", Parametrization::natural}, {"arclength", Parametrization::arclength}}};
const Key<std::vector<double>> range{"path.range", "0 1",
                                     "The lowest and highest parameter. A curve ends exactly on either."};
const Choice<Direction> direction{
    "path.direction",
    "up",
    "The way that the parameter first moves.",
    {{"up", Direction::up}, {"down", Direction::down}, {"both", Direction::both}}};
const Key<std::int64_t> max_steps{"path.max_steps", "10000", "The most steps in one direction of one curve.",
                                  positive};
const Key<double> max_norm{"path.max_norm", "",
                           "A curve ends once its largest entry is past this. By default 1e8 times the "
                           "start's, or 1e8 if that is below 1.",
                           positive};
const Key<std::vector<double>> at{"path.at", "", "Parameter values to land on."};
const Choice<Branches> branches{"path.branches",
                                "one",
                                "With all, every curve that is connected to the start is traced both ways.",
                                {{"one", Branches::one}, {"all", Branches::all}}};
const Key<std::int64_t> max_branches{"path.max_branches", "100", "The most branches in a diagram.", positive};
const Key<std::filesystem::path> from_result{"path.from_result", "",
                                             "An earlier result, from one of whose points the curve starts."};
const Key<std::string> from_label{
    "path.from_label", "", "That point's label, such as LP1, or `end` for the end of the first branch."};
const Key<std::string> predictor{"predictor.type", "hermite", "The predictor, by name."};
const Key<std::string> corrector{"corrector.type", "newton", "The corrector, by name."};
const Key<double> tolerance{"corrector.tolerance", "1e-9",
                            "For the scaled update, or for the problem's own measure of error.", positive};
const Key<double> final_tolerance{"corrector.final_tolerance", "",
                                  "The tolerance on a limit of the range. By default corrector.tolerance.",
                                  positive};
const Key<std::int64_t> max_iterations{
    "corrector.max_iterations", "25", "The most iterations in one step.", {.low = 1, .high = 1e9}};
const Key<double> max_contraction{
    "corrector.max_contraction",
    "0.5",
    "A step fails when an update is longer than this multiple of the one before; inf never does.",
    {.low = 0, .high = std::numeric_limits<double>::infinity(), .excludes_low = true}};
const Key<std::string> step_controller{"step.type", "curvature", "The step controller, by name."};
const Key<double> initial_step{"step.initial", "0.01", "The size of the first step.", positive};
const Key<double> min_step{"step.min", "1e-12", "The run fails when a step of this size does.", positive};
const Key<double> max_step{"step.max", "0.1", "The size of the longest step.", positive};
const Key<std::string> linear_solver{"linear.type", "auto", "The linear solver, by name."};
const Key<std::int64_t> threads{
    "run.threads", "", "The number of threads. By default, or with 0, all cores.", {.low = 0, .high = 1024}};
const Key<std::int64_t> seed{"run.seed", "1", "The seed of a method's random choices.", nonnegative};
}  // namespace keys

namespace {

Range range_of(const Settings& settings) {
  const std::vector<double> limits = settings[keys::range];
  if (limits.size() != 2 || !(limits[0] < limits[1])) {
    throw InputError(settings.place(keys::range), "path.range needs two numbers, the lower one first");
  }
  return {limits[0], limits[1]};
}

/// A size that the user left alone gives way to one that the user set.
StepLimits step_limits_of(const Settings& settings) {
  StepLimits step{settings[keys::initial_step], settings[keys::min_step], settings[keys::max_step]};
  if (!settings.set_by_user(keys::initial_step)) {
    if (settings.set_by_user(keys::min_step)) step.initial = std::max(step.initial, step.min);
    if (settings.set_by_user(keys::max_step)) step.initial = std::min(step.initial, step.max);
  }
  if (!settings.set_by_user(keys::max_step)) step.max = std::max(step.max, step.initial);
  if (!settings.set_by_user(keys::min_step)) step.min = std::min(step.min, step.initial);
  if (step.min > step.initial || step.initial > step.max) {
    throw InputError(settings.place(step.min > step.initial ? keys::min_step : keys::max_step),
                     fmt::format("steps need step.min <= step.initial <= step.max, not {}, {} and {}",
                                 step.min, step.initial, step.max));
  }
  return step;
}

}  // namespace

std::vector<KeyInfo> engine_keys() {
  using namespace keys;
  return {parametrization,
          range,
          direction,
          max_steps,
          max_norm,
          at,
          branches,
          max_branches,
          from_result,
          from_label,
          predictor,
          corrector,
          tolerance,
          final_tolerance,
          max_iterations,
          max_contraction,
          step_controller,
          initial_step,
          min_step,
          max_step,
          linear_solver,
          threads,
          seed};
}

TrackerOptions tracker_options(const Run& run) {
  const Settings& settings = run.settings;
  TrackerOptions options{
      .range = range_of(settings),
      .direction = settings[keys::direction],
      .parametrization = settings[keys::parametrization],
      .max_steps = static_cast<std::size_t>(settings[keys::max_steps]),
      .max_norm = settings.find(keys::max_norm),
      .step = step_limits_of(settings),
      .corrector = {settings[keys::tolerance], static_cast<int>(settings[keys::max_iterations]),
                    settings[keys::max_contraction]},
      .final_tolerance = settings.find(keys::final_tolerance).value_or(settings[keys::tolerance]),
      .stop = run.stop};
  options.validate();
  return options;
}

template <Scalar T>
Strategies<T> make_strategies(const Run& run) {
  Strategies<T> strategies;
  const auto install = [&](StrategyKind kind, const Key<std::string>& key) {
    const Place place = run.settings.place(key);
    const StrategyEntry& entry = run.registry.strategy(kind, run.settings[key], place);
    if constexpr (std::same_as<T, double>) {
      entry.real(run.settings, strategies);
    } else if (entry.complex) {
      entry.complex(run.settings, strategies);
    } else {
      throw InputError(place, fmt::format("the {} '{}' takes real problems only, and this one is complex",
                                          to_string(kind), entry.info.name));
    }
  };
  install(StrategyKind::predictor, keys::predictor);
  install(StrategyKind::corrector, keys::corrector);
  install(StrategyKind::step_controller, keys::step_controller);
  install(StrategyKind::linear_solver, keys::linear_solver);
  return strategies;
}

template Strategies<double> make_strategies(const Run&);
template Strategies<Complex> make_strategies(const Run&);

}  // namespace continuo
