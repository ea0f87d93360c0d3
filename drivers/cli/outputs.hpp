#pragma once

#include <string>
#include <vector>

#include "drivers/cli/job.hpp"

namespace continuo::cli {

/// Throws InputError if an output cannot be written, is one of the inputs, or is another output too.
void check_outputs(const std::vector<NamedFile>& outputs, const std::vector<NamedFile>& inputs);

/// The job's inputs, and its configuration file.
std::vector<NamedFile> protected_files(const Job& job);

/// A run's result as JSON, and why any of its files could not be written.
struct Written {
  Json json{};
  std::vector<std::string> errors{};
};

/// Writes every output that the job names; one that fails does not stop the rest. An output for which the
/// result has nothing adds a warning to it. The module's fields move into the JSON.
Written write_outputs(const Job& job, Outcome& outcome);

/// Writes a file, or adds the reason to `errors`.
void try_to_write(const std::filesystem::path& file, std::string_view bytes,
                  std::vector<std::string>& errors);

}  // namespace continuo::cli
