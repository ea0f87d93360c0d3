#pragma once

#include "drivers/cli/combinations.hpp"
#include "drivers/cli/configuration.hpp"
#include "drivers/cli/console.hpp"

namespace continuo::cli {

/// One call of the program.
struct Session {
  const Arguments& arguments;
  Console& console;
  Communicator& communicator;
};

// Each command returns the exit status, and throws InputError on a fault in what it was given.

/// One run, or a sweep if the configuration has one.
int run_configuration(Session& session, const Configuration& configuration, const Registry& registry);
int run_sweep(Session& session, const Configuration& configuration, const Registry& registry,
              const Combinations& runs);
int examples_command(Session& session);
int inspect_command(Session& session);
int report_command(Session& session);

/// Prints the warnings, the reason for a failure, and the errors in writing. Returns the exit status.
int conclude(Console& console, const Result& result, const std::vector<std::string>& errors);

/// Whether an output goes to standard output, in place of the summary. Throws InputError if --json does too.
bool takes_standard_output(const Arguments& arguments, const Settings& settings);

}  // namespace continuo::cli
