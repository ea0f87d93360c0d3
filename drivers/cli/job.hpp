#pragma once

#include <filesystem>
#include <vector>

#include "drivers/cli/configuration.hpp"

namespace continuo::cli {

/// One run whose names and values have all been checked.
struct Job {
  const Registry& registry;
  const Module& module;
  Settings settings{};
  /// The keys that bear on it: the shared ones, the module's and the chosen strategies'.
  std::vector<KeyInfo> keys{};
  std::optional<std::filesystem::path> configuration_file{};
  std::vector<std::filesystem::path> plugins{};
  std::vector<std::string> warnings{};
};

/// Throws InputError, with the place and the nearest known name, on an unknown name or a bad value.
Job prepare_job(const Configuration& configuration, const Registry& registry);
/// The same for a module that the configuration does not name.
Job prepare_job(const Configuration& configuration, const Registry& registry, const Module& module);

/// Whether the keys of a section are the user's own.
bool is_open(const Module& module, std::string_view section);

/// The module that a configuration names.
const Module& named_module(const Configuration& configuration, const Registry& registry);

/// The shared keys, the module's, and those of every strategy.
std::vector<KeyInfo> accepted_keys(const Registry& registry, const Module& module);

/// Every key as resolved, by section.
Json settings_json(const Job& job);

/// A file that a job reads or writes, and the key that names it.
struct NamedFile {
  std::string key{};
  std::filesystem::path path{};
  Place place{};
};

std::vector<NamedFile> input_files(const Job& job);
std::vector<NamedFile> output_files(const Job& job);

struct Outcome {
  Result result{};
  double solve_seconds = 0;
};

/// Runs the module and times it. An exception from a plug-in's code comes out as an InputError.
Outcome solve(const Job& job, Run& run);

/// The threads that the settings ask for, or else all that the machine offers.
int thread_count(const Settings& settings);

}  // namespace continuo::cli
