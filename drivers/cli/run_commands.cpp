#include <fmt/format.h>
#include <omp.h>

#include "drivers/cli/checkpoint_file.hpp"
#include "drivers/cli/command_line.hpp"
#include "drivers/cli/commands.hpp"
#include "drivers/cli/driver_keys.hpp"
#include "drivers/cli/interrupts.hpp"
#include "drivers/cli/outputs.hpp"
#include "drivers/output/json_text.hpp"
#include "drivers/output/plain_text.hpp"
#include "drivers/output/result_json.hpp"
#include "problems/tensor/formats/inspect.hpp"
#include "problems/tensor/formats/read_input.hpp"

namespace continuo::cli {
namespace {

/// Runs a job that solves nothing, and so keeps no checkpoint and writes no file.
Outcome examine(Session& session, const Job& job, bool check_derivatives) {
  omp_set_num_threads(thread_count(job.settings));
  // A module that does not know the derivative check then stops before it has solved much.
  const std::stop_source stop;
  if (check_derivatives) stop.request_stop();
  Checkpoints none;
  Run run{job.settings,         job.registry,     session.console,  none,
          session.communicator, stop.get_token(), check_derivatives};
  session.console.begin_progress();
  return solve(job, run);
}

int show_findings(Session& session, const Job& job, Outcome& outcome) {
  Result& result = outcome.result;
  output::Rows rows;
  for (const auto& line : result.summary) rows.push_back({line.name, line.text});
  session.console.print(session.arguments.json
                            ? output::json_text(output::result_json(
                                  result, job.module.name, settings_json(job), outcome.solve_seconds))
                            : output::columns(rows));
  return conclude(session.console, result, {});
}

int check_derivatives_of(Session& session, const Job& job) {
  Outcome outcome = examine(session, job, true);
  if (!outcome.result.fields.contains("derivatives")) {
    throw InputError(fmt::format("the problem '{}' does not offer --check-derivatives with these settings",
                                 job.module.name));
  }
  Result& result = outcome.result;
  if (result.status == Status::ok) result.summary.insert(result.summary.begin(), {"outcome", result.message});
  return show_findings(session, job, outcome);
}

/// Taking a large result apart costs more than building it, and the program is about to end.
void leave_to_exit(Json json) {
  static Json& kept = *new Json;
  kept = std::move(json);
}

int run_job(Session& session, const Job& job) {
  Console& console = session.console;
  const bool leads = session.communicator.rank() == 0;
  const bool quiet = takes_standard_output(session.arguments, job.settings);
  if (leads) check_outputs(output_files(job), protected_files(job));
  omp_set_num_threads(thread_count(job.settings));

  const Interrupts interrupts;
  CheckpointFile checkpoints{checkpoint_path(job), RunIdentity{job, session.communicator.size()},
                             job.settings[keys::checkpoint_interval], interrupts.token(), console};
  checkpoints.begin(session.arguments.resume, session.communicator);
  Run run{job.settings, job.registry, console, checkpoints, session.communicator, interrupts.token()};
  console.begin_progress();
  const std::stop_callback acknowledge{
      run.stop, [&] { console.note("stopping; interrupt again to quit without saving"); }};
  Outcome outcome = solve(job, run);
  if (!leads) return conclude(console, outcome.result, {});

  console.update("writing the results", std::nullopt);
  if (quiet) console.end_progress();
  Written written = write_outputs(job, outcome);
  if (!quiet) {
    console.print(session.arguments.json ? output::json_text(written.json)
                                         : output::summary_text(outcome.result, outcome.solve_seconds));
  }
  const int status = conclude(console, outcome.result, written.errors);
  // While a file is missing, the checkpoint is the quickest way to it.
  checkpoints.finish(written.errors.empty() ? outcome.result.status : Status::interrupted);
  leave_to_exit(std::move(written.json));
  return status;
}

}  // namespace

int conclude(Console& console, const Result& result, const std::vector<std::string>& errors) {
  for (const auto& warning : result.warnings) console.warn(warning);
  if (result.status == Status::failed)
    console.error(result.message.empty() ? "the method failed" : result.message);
  if (result.status == Status::interrupted)
    console.note(result.message.empty() ? "interrupted" : result.message);
  for (const auto& error : errors) console.error(error);
  if (result.status == Status::interrupted) return exit_status::interrupted;
  if (!errors.empty()) return exit_status::refused;
  return result.status == Status::ok ? exit_status::solved : exit_status::failed;
}

bool takes_standard_output(const Arguments& arguments, const Settings& settings) {
  for (const auto* key :
       {&keys::result_file, &keys::path_file, &keys::vector_file, &keys::report_file, &keys::table_file}) {
    const auto file = settings.find(*key);
    if (file != "-" && file != "/dev/stdout") continue;
    if (arguments.json)
      throw InputError(settings.place(*key),
                       fmt::format("{} and --json both want standard output", key->name));
    return true;
  }
  return false;
}

int run_configuration(Session& session, const Configuration& configuration, const Registry& registry) {
  const bool compares = session.arguments.command == "compare";
  if (compares || !configuration.sweep.empty()) {
    const Combinations runs{configuration, registry};
    if (session.arguments.check_derivatives)
      return check_derivatives_of(session, prepare_job(runs.configuration(0), registry));
    if (!runs.axes().empty()) return run_sweep(session, configuration, registry, runs);
    if (compares)
      throw InputError("nothing to compare: add --vary KEY=A,B,C, such as --vary predictor.type=euler,rk4");
  }
  const Job job = prepare_job(configuration, registry);
  if (configuration.sweep.empty() && job.settings.find(keys::table_file)) {
    throw InputError(job.settings.place(keys::table_file),
                     "output.table goes with a [sweep] or with `continuo compare`");
  }
  return session.arguments.check_derivatives ? check_derivatives_of(session, job) : run_job(session, job);
}

int inspect_command(Session& session) {
  Configuration configuration = configure(session.arguments);
  set_from_operand(configuration, keys::input.name, session.arguments.operands.front());
  const Registry registry = load_registry(configuration);
  const Module inspector{
      .name = "inspect", .keys = input_keys(), .sections = input_sections(), .run = inspect};
  const Job job = prepare_job(configuration, registry, inspector);
  if (const auto files = output_files(job); !files.empty()) {
    throw InputError(files.front().place, "inspect writes no files; use --json and redirect it");
  }
  Outcome outcome = examine(session, job, false);
  return show_findings(session, job, outcome);
}

}  // namespace continuo::cli
