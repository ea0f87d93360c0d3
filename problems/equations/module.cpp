#include <fmt/format.h>

#include <chrono>

#include "framework/config/registry.hpp"
#include "problems/equations/compiled_problem.hpp"
#include "problems/equations/restart.hpp"

namespace continuo {
namespace expression {
namespace {

const Key<std::string> parameter_key{"problem.parameter", "",
                                     "The symbol of [start] or [constants] that varies along the curve."};

Result trace_equations(Run& run) {
  const auto began = std::chrono::steady_clock::now();
  const auto stored = stored_point(run.settings);
  Values held = stored ? held_values(*stored, run.settings[parameter_key]) : Values{};
  Model model = read_model(run.settings, parameter_key, held);
  if (stored) warn_of_changed_constants(model, *stored);
  CompiledProblem problem{model};
  const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - began;

  Result result = trace(run, problem, {model.start, model.parameter, model.unknowns, compile_events(model)});
  result.read_seconds = reading.count();
  result.warnings.insert(result.warnings.begin(), model.warnings.begin(), model.warnings.end());
  result.fields["constants"] = model.constants;
  held.erase(model.parameter);
  if (!held.empty()) result.fields["held"] = held;
  for (const auto& [name, value] : held)
    result.summary.push_back({"held", fmt::format("{} = {}", name, value)});
  return result;
}

}  // namespace
}  // namespace expression

void register_equations(Registry& registry) {
  registry.add(Module{
      .name = "equations",
      .help = "Equations typed into the configuration: their curves, folds, branch points and Hopf points.",
      .keys = {expression::parameter_key},
      .sections = {{"constants", "Named numbers, such as beta = 8/3."},
                   {"start", "A value for the parameter, and a guess for each unknown."},
                   {"definitions", "Named expressions, which may use the unknowns."},
                   {"equations",
                    "x' = ... is a differential equation. Any other key names an expression "
                    "that equals zero."},
                   {"events", "Named expressions whose changes of sign are located."}},
      .example = {{"problem.parameter", "D"},
                  {"path.range", "0 0.25"},
                  {"constants.B", "14"},
                  {"constants.beta", "2"},
                  {"start.D", "0"},
                  {"start.u1", "0"},
                  {"start.u2", "0"},
                  {"definitions.rate", "D*(1 - u1)*exp(u2)"},
                  {"equations.u1'", "-u1 + rate"},
                  {"equations.u2'", "-u2 + B*rate - beta*u2"}},
      .run = expression::trace_equations});
}

}  // namespace continuo
