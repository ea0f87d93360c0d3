#include "drivers/cli/outputs.hpp"

#include <fmt/format.h>

#include <map>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/output/csv.hpp"
#include "drivers/output/files.hpp"
#include "drivers/output/json_text.hpp"
#include "drivers/output/npy.hpp"
#include "drivers/output/result_json.hpp"
#include "drivers/report/report.hpp"
#include "framework/text/lines.hpp"

namespace continuo::cli {
namespace {

void warn_of_no(std::string_view thing, const KeyInfo& key, Result& result) {
  result.warnings.push_back(fmt::format("{} was not written: this run has no {}", key.name, thing));
}

void write_path(const std::filesystem::path& file, Result& result, std::vector<std::string>& errors) {
  if (!result.diagram && result.steps.empty()) return warn_of_no("path", keys::path_file, result);
  try_to_write(file, result.diagram ? output::path_csv(*result.diagram) : output::path_csv(result.steps),
               errors);
}

void write_vector(const std::filesystem::path& file, Result& result, std::vector<std::string>& errors) {
  if (!result.vector) return warn_of_no("vector", keys::vector_file, result);
  const bool for_numpy = lower_case(file.extension().string()) == ".npy";
  try_to_write(file,
               for_numpy ? output::vector_npy(result.vector->values) : output::vector_csv(*result.vector),
               errors);
}

}  // namespace

void check_outputs(const std::vector<NamedFile>& outputs, const std::vector<NamedFile>& inputs) {
  std::map<std::string, const NamedFile*> read;
  std::map<std::string, const NamedFile*> written;
  if (outputs.empty()) return;
  for (const auto& input : inputs)
    read.emplace(output::file_identity(input.path == "-" ? "/dev/stdin" : input.path), &input);
  for (const auto& file : outputs) {
    if (file.path == "-" || !output::is_stream(file.path)) {
      const std::string identity = output::file_identity(file.path);
      if (const auto input = read.find(identity); input != read.end()) {
        throw InputError(file.place, fmt::format("{} would overwrite an input: {} is {}", file.key,
                                                 file.path.string(), input->second->key));
      }
      if (const auto [other, is_new] = written.emplace(identity, &file); !is_new) {
        throw InputError(file.place, fmt::format("{} and {} name the same file, {}", other->second->key,
                                                 file.key, file.path.string()));
      }
    }
    output::check_writable(file.path, file.place);
  }
}

std::vector<NamedFile> protected_files(const Job& job) {
  std::vector<NamedFile> files = input_files(job);
  if (job.configuration_file) files.push_back({"the configuration", *job.configuration_file});
  return files;
}

void try_to_write(const std::filesystem::path& file, std::string_view bytes,
                  std::vector<std::string>& errors) {
  try {
    output::write_file(file, bytes);
  } catch (const InputError& error) {
    errors.emplace_back(error.what());
  }
}

Written write_outputs(const Job& job, Outcome& outcome) {
  Written written;
  if (const auto file = job.settings.find(keys::path_file)) write_path(*file, outcome.result, written.errors);
  if (const auto file = job.settings.find(keys::vector_file))
    write_vector(*file, outcome.result, written.errors);
  written.json =
      output::result_json(outcome.result, job.module.name, settings_json(job), outcome.solve_seconds);
  if (const auto file = job.settings.find(keys::result_file))
    try_to_write(*file, output::json_text(written.json), written.errors);
  if (const auto file = job.settings.find(keys::report_file))
    try_to_write(*file, render_report(written.json), written.errors);
  return written;
}

}  // namespace continuo::cli
