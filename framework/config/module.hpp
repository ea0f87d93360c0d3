#pragma once

#include <functional>
#include <stop_token>
#include <string>
#include <vector>

#include "framework/config/result.hpp"
#include "framework/config/services.hpp"
#include "framework/config/settings.hpp"

namespace continuo {

class Registry;

/// What a module is given for one run.
struct Run {
  const Settings& settings;
  const Registry& registry;
  Progress& progress;
  Checkpoints& checkpoints;
  Communicator& communicator;
  /// After a request, the module returns what it has reached with Status::interrupted.
  std::stop_token stop{};
  /// If set, the module returns `derivative_result` of its problem instead of solving it.
  bool check_derivatives = false;
};

/// A section whose keys the user chooses, such as [equations].
struct OpenSection {
  std::string name{};
  std::string help{};
};

/// A kind of problem that a configuration can name. Only the name and `run` are required.
struct Module {
  std::string name{};
  std::string help{};
  std::vector<KeyInfo> keys{};
  std::vector<OpenSection> sections{};
  /// What `init` sets so that its configuration runs as it is: names and values.
  std::vector<std::pair<std::string, std::string>> example{};
  /// Supplies the module's defaults for the shared keys, through Settings::set_default.
  std::function<void(Settings& settings)> defaults{};
  /// Turns the settings into problems, solves them and interprets the outcome. Throws InputError on bad
  /// input.
  std::function<Result(Run& run)> run{};
};

}  // namespace continuo
