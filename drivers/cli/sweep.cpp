#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <map>
#include <set>

#include "drivers/cli/checkpoint_file.hpp"
#include "drivers/cli/combinations.hpp"
#include "drivers/cli/command_line.hpp"
#include "drivers/cli/commands.hpp"
#include "drivers/cli/driver_keys.hpp"
#include "drivers/cli/interrupts.hpp"
#include "drivers/cli/outputs.hpp"
#include "drivers/cli/workers.hpp"
#include "drivers/output/files.hpp"
#include "drivers/output/json_text.hpp"
#include "drivers/output/result_json.hpp"
#include "drivers/output/sweep_table.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/text/lines.hpp"

namespace continuo::cli {
namespace {

/// The runs of a sweep or a comparison. Each process of the communicator takes every size()-th of them.
class Sweep {
 public:
  Sweep(Session& session, const Configuration& configuration, const Registry& registry,
        const Combinations& runs)
      : session_(session),
        configuration_(configuration),
        registry_(registry),
        runs_(runs),
        whole_(whole_job()),
        checkpoint_(checkpoint_path(whole_).string()) {
    const int threads = thread_count(whole_.settings);
    const auto jobs = whole_.settings.find(keys::jobs).value_or(compares() ? 1 : threads);
    const std::size_t processes = session.communicator.size();
    jobs_ = std::min(static_cast<std::size_t>(jobs), (runs.size() + processes - 1) / processes);
    threads_each_ = std::max(1, threads / static_cast<int>(jobs_));
  }

  int run() {
    const bool quiet = takes_standard_output(session_.arguments, whole_.settings);
    RunIdentity identity = check_runs();
    const Interrupts interrupts;
    const std::size_t rank = session_.communicator.rank();
    CheckpointFile checkpoints{checkpoint_ + (rank == 0 ? "" : fmt::format(".rank{}", rank)),
                               std::move(identity), whole_.settings[keys::checkpoint_interval],
                               interrupts.token(), session_.console};
    Communicator alone;
    checkpoints.begin(session_.arguments.resume, alone);
    session_.console.begin_progress();
    const auto start = std::chrono::steady_clock::now();
    run_share(checkpoints, interrupts.token());

    const Json rows = gather_rows();
    Result result = overall_result(rows);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::vector<std::string> errors;
    if (rank == 0) errors = publish(result, rows, elapsed.count(), quiet);
    const int status = conclude(session_.console, result, errors);
    checkpoints.finish(errors.empty() ? result.status : Status::interrupted);
    const auto refused = [](const Json& row) { return row.at("status") == "refused"; };
    return std::all_of(rows.begin(), rows.end(), refused) ? exit_status::refused : status;
  }

 private:
  bool compares() const { return session_.arguments.command == "compare"; }
  Job job(std::size_t run) const { return prepare_job(runs_.configuration(run), registry_); }

  /// The first run's job, with the outputs of the whole sweep in place of its own.
  Job whole_job() const {
    Job whole = job(0);
    for (const auto& file : output_files(whole)) whole.settings.set(file.key, "");
    for (Setting setting : runs_.overall().entries()) {
      setting.name = lower_case(setting.name);
      whole.settings.set(std::move(setting));
    }
    for (const auto& key : whole.keys) whole.settings.value(key);
    return whole;
  }

  /// Checks every run's settings and outputs before any begins.
  RunIdentity check_runs() const {
    RunIdentity identity{whole_, session_.communicator.size()};
    for (const auto& axis : runs_.axes()) identity.add("sweep." + axis.entry.name, axis.values);
    std::vector<NamedFile> inputs = protected_files(whole_);
    std::vector<NamedFile> outputs = output_files(whole_);
    std::set<std::filesystem::path> seen;
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      const Job one = job(run);
      for (const auto& file : output_files(one)) outputs.push_back(file);
      for (const auto& file : input_files(one)) {
        if (output::is_stream(file.path))
          throw InputError(file.place, "a sweep reads its input for each run, so it cannot be a pipe");
        if (!seen.insert(file.path).second) continue;
        inputs.push_back(file);
        identity.add(NamedFile{fmt::format("input {}", seen.size()), file.path});
      }
    }
    if (session_.communicator.rank() == 0) check_outputs(outputs, inputs);
    return identity;
  }

  /// Runs in a worker's process.
  Json solve_run(std::size_t run, const std::stop_token& stop) const {
    try {
      const Job one = job(run);
      omp_set_num_threads(one.settings.set_by_user(keys::threads) ? thread_count(one.settings)
                                                                  : threads_each_);
      Console log{session_.arguments.verbose ? Voice::full : Voice::silent, true,
                  fmt::format("run {}: ", run + 1)};
      const std::string file = fmt::format("{}.run{}", checkpoint_, run + 1);
      CheckpointFile checkpoints{file, RunIdentity{one, 1}, whole_.settings[keys::checkpoint_interval], stop,
                                 log};
      Communicator alone;
      checkpoints.begin(session_.arguments.resume && std::filesystem::exists(file), alone);
      Run context{one.settings, registry_, log, checkpoints, alone, stop};
      Outcome outcome = solve(one, context);
      const Written written = write_outputs(one, outcome);
      checkpoints.finish(outcome.result.status);
      Json row = output::sweep_row(written.json);
      if (!written.errors.empty()) {
        row["status"] = "refused";
        row["message"] = written.errors.front();
      }
      return row;
    } catch (...) {
      const Fault fault = explain(std::current_exception());
      return output::empty_sweep_row(fault.status == exit_status::refused ? "refused" : "failed",
                                     fault.message);
    }
  }

  void run_share(CheckpointFile& checkpoints, const std::stop_token& stop) {
    const Communicator& communicator = session_.communicator;
    const std::size_t share =
        (runs_.size() + communicator.size() - 1 - communicator.rank()) / communicator.size();
    take_rows(checkpoints.resumed().value_or(Json::array()));
    // What was refused may have met a full disk, so it gets another try.
    std::erase_if(rows_, [](const auto& entry) {
      return entry.second.at("status") == "interrupted" || entry.second.at("status") == "refused";
    });
    Workers workers;
    bool unsaved = false;
    for (std::size_t next = communicator.rank();
         workers.running() > 0 || (next < runs_.size() && !stop.stop_requested());) {
      for (; next < runs_.size() && workers.running() < jobs_ && !stop.stop_requested();
           next += communicator.size()) {
        if (rows_.contains(next)) continue;
        workers.start(next,
                      [&](const std::stop_token& own_stop) { return packed(solve_run(next, own_stop)); });
      }
      if (stop.stop_requested()) workers.interrupt();
      for (const auto& report : workers.collect()) {
        Json& row = rows_[report.task] =
            report.bytes ? unpacked(*report.bytes) : output::empty_sweep_row("failed", report.death);
        row["run"] = report.task + 1;
        unsaved = true;
      }
      session_.console.update(fmt::format("{} of {} runs done", rows_.size(), share),
                              static_cast<double>(rows_.size()) / static_cast<double>(share));
      if (unsaved && checkpoints.due()) {
        checkpoints.save(known_rows());
        unsaved = false;
      }
    }
  }

  Json known_rows() const {
    Json rows = Json::array();
    for (const auto& entry : rows_) rows.push_back(entry.second);
    return rows;
  }

  void take_rows(const Json& rows) {
    for (const Json& row : rows) rows_[row.at("run").get<std::size_t>() - 1] = row;
  }

  /// A row for each run of all processes, with its values.
  Json gather_rows() {
    for (const auto& bytes : session_.communicator.gather(packed(known_rows()))) take_rows(unpacked(bytes));
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      Json& row = rows_.try_emplace(run, output::empty_sweep_row("interrupted", "not begun")).first->second;
      row["run"] = run + 1;
      const std::vector<std::string> values = runs_.values(run);
      for (std::size_t i = 0; i < values.size(); ++i) row["values"][runs_.axes()[i].entry.name] = values[i];
    }
    return known_rows();
  }

  /// A comparison is there to find which combinations fail, so it fails only if all do.
  Result overall_result(const Json& rows) const {
    Result result{.warnings = configuration_.warnings};
    std::size_t solved = 0;
    std::size_t unfinished = 0;
    std::set<std::string> warned;
    for (const Json& row : rows) {
      const std::string status = row.at("status");
      const std::string name = "run " + row.at("run").dump();
      solved += status == "ok" ? 1 : 0;
      unfinished += status == "interrupted" ? 1 : 0;
      if (status == "failed" || status == "refused") {
        result.warnings.push_back(
            fmt::format("{} {}: {}", name, status, row.at("message").get<std::string>()));
      }
      for (const Json& warning : row.at("warnings")) {
        const std::string text = warning;
        if (warned.insert(text).second) result.warnings.push_back(fmt::format("{}: {}", name, text));
      }
      if (!row.at("counts").empty()) result.counts += counts_from_json(row.at("counts"));
    }
    result.message = fmt::format("{} of {} runs solved", solved, rows.size());
    if (compares() ? solved == 0 : solved < rows.size()) result.status = Status::failed;
    if (unfinished > 0) result.status = Status::interrupted;
    return result;
  }

  /// Writes the files and prints the table. Returns why any file could not be written.
  std::vector<std::string> publish(Result& result, const Json& rows, double seconds, bool quiet) const {
    session_.console.end_progress();
    for (const auto& axis : runs_.axes()) result.fields["sweep"][axis.entry.name] = axis.values;
    result.fields["runs"] = rows;
    const std::string json =
        output::json_text(output::result_json(result, whole_.module.name, settings_json(whole_), seconds));
    std::vector<std::string> errors;
    if (const auto file = whole_.settings.find(keys::table_file))
      try_to_write(*file, output::sweep_csv(rows), errors);
    if (const auto file = whole_.settings.find(keys::result_file)) try_to_write(*file, json, errors);
    if (!quiet) session_.console.print(session_.arguments.json ? json : output::sweep_text(rows));
    return errors;
  }

  Session& session_;
  const Configuration& configuration_;
  const Registry& registry_;
  const Combinations& runs_;
  Job whole_;
  std::string checkpoint_;
  std::size_t jobs_ = 1;
  int threads_each_ = 1;
  std::map<std::size_t, Json> rows_;
};

}  // namespace

int run_sweep(Session& session, const Configuration& configuration, const Registry& registry,
              const Combinations& runs) {
  return Sweep{session, configuration, registry, runs}.run();
}

}  // namespace continuo::cli
