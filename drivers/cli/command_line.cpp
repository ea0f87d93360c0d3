#include "drivers/cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "drivers/cli/catalog.hpp"
#include "drivers/cli/commands.hpp"
#include "drivers/output/json_text.hpp"
#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"

namespace continuo::cli {
namespace {

constexpr std::string_view usage =
    R"(Continuo follows solution curves of H(u, t) = 0, and finds eigenpairs of tensors.

Usage:
  continuo run CONFIG               solve what a configuration file describes
  continuo PROBLEM [INPUT]...       the same without a file: continuo perron tensor.tns
  continuo inspect INPUT            say what a file holds, without solving
  continuo list                     name the problems and strategies
  continuo examples                 name the example configurations
  continuo describe NAME            explain a problem, a strategy, a section or a key
  continuo init PROBLEM             print a commented configuration that runs as it is
  continuo compare CONFIG --vary KEY=A,B,C ...
                                    run every combination, and tabulate the work
  continuo report RESULT -o FILE    draw a saved result as an HTML page

Options:
  --SECTION.KEY=VALUE    set a key, overriding the file: --predictor.type=rk4
  --json                 print one JSON object in place of the summary
  -v, --verbose          print a line for each step and each rejection
  --resume               carry on from the checkpoint of a run that was stopped
  --check-derivatives    compare the problem's Jacobian with differences, without solving
  -h, --help             print this; after PROBLEM, describe it
  --version              print the version

Exit status: 0 solved, 1 the method failed, 2 bad call, configuration or input, 130 interrupted.

To begin:  continuo init perron > first.ini && continuo run first.ini
)";

/// For a command that runs nothing, and so takes no key but plugins.load.
Registry registry_alone(const Arguments& arguments) {
  const Configuration configuration = configure(arguments);
  for (const auto* settings : {&configuration.settings, &configuration.sweep}) {
    if (settings->empty()) continue;
    throw InputError(settings->front().place,
                     fmt::format("{} takes no key but plugins.load", arguments.command));
  }
  return load_registry(configuration);
}

int list_command(Session& session) {
  const Registry registry = registry_alone(session.arguments);
  session.console.print(session.arguments.json ? output::json_text(list_json(registry))
                                               : list_text(registry));
  return exit_status::solved;
}

int describe_command(Session& session) {
  const Arguments& arguments = session.arguments;
  const Registry registry = registry_alone(arguments);
  if (arguments.markdown) {
    session.console.print(key_reference(registry));
    return exit_status::solved;
  }
  if (arguments.operands.empty())
    throw InputError("usage: continuo describe NAME; `continuo list` gives the names");
  const auto topics = find_topics(registry, arguments.operands.front());
  session.console.print(arguments.json ? output::json_text(topics_json(topics)) : topics_text(topics));
  return exit_status::solved;
}

int init_command(Session& session) {
  const Configuration configuration = configure(session.arguments);
  const Registry registry = load_registry(configuration);
  const std::string text = starter_configuration(registry, session.arguments.operands.front(), configuration);
  session.console.print(session.arguments.json ? output::json_text({{"configuration", text}}) : text);
  return exit_status::solved;
}

int run_command(Session& session) {
  const Configuration configuration = configure_run(session.arguments);
  return run_configuration(session, configuration, load_registry(configuration));
}

struct Command {
  std::string_view name;
  std::string_view operands;
  std::size_t fewest;
  std::size_t most;
  int (*run)(Session& session);
};

constexpr std::array<Command, 8> commands{{
    {"run", "CONFIG", 1, 1, run_command},
    {"compare", "CONFIG --vary KEY=A,B,C ...", 1, 1, run_command},
    {"inspect", "INPUT", 1, 1, inspect_command},
    {"list", "", 0, 0, list_command},
    {"examples", "", 0, 0, examples_command},
    {"describe", "NAME", 0, 1, describe_command},
    {"init", "PROBLEM", 1, 1, init_command},
    {"report", "RESULT -o FILE.html", 1, 1, report_command},
}};

[[noreturn]] void refuse_command(const std::string& word, const Registry& registry) {
  std::vector<std::string> known;
  known.reserve(commands.size() + registry.modules().size());
  for (const auto& command : commands) known.emplace_back(command.name);
  for (const auto& module : registry.modules()) known.push_back(module.name);
  std::error_code ignored;
  const bool is_file = std::filesystem::is_regular_file(word, ignored);
  throw InputError(fmt::format("unknown command or problem '{}'{}", word,
                               is_file
                                   ? fmt::format("; for a configuration use `continuo run {0}`, and for a "
                                                 "tensor `continuo perron {0}`",
                                                 word)
                                   : suggestion(word, known)));
}

/// `continuo PROBLEM [INPUT]`
int shorthand_command(Session& session) {
  const Arguments& arguments = session.arguments;
  const Configuration configuration = configure_run(arguments);
  const Registry registry = load_registry(configuration);
  const auto named = [&](const Module& module) { return config::same_name(module.name, arguments.command); };
  if (std::none_of(registry.modules().begin(), registry.modules().end(), named)) {
    refuse_command(arguments.command, registry);
  }
  if (arguments.help) {
    session.console.print(topics_text(find_topics(registry, arguments.command)));
    return exit_status::solved;
  }
  for (std::size_t i = 1; i < arguments.operands.size(); ++i) {
    if (std::filesystem::exists(arguments.operands[i])) continue;
    throw InputError(
        fmt::format("unexpected '{}', which names no file. A key is set by --section.key=value, with "
                    "quotes around a value that has blanks",
                    arguments.operands[i]));
  }
  if (!arguments.operands.empty() && arguments.operands.front().ends_with(".ini")) {
    throw InputError(
        fmt::format("{0} looks like a configuration: use `continuo run {0}`", arguments.operands.front()));
  }
  return run_configuration(session, configuration, registry);
}

int dispatch(Session& session) {
  const Arguments& arguments = session.arguments;
  const auto* command = std::find_if(commands.begin(), commands.end(),
                                     [&](const Command& known) { return known.name == arguments.command; });
  const bool is_problem = command == commands.end() && !arguments.command.empty();
  if (arguments.version) {
    session.console.print(arguments.json ? output::json_text({{"version", CONTINUO_VERSION}})
                                         : "continuo " CONTINUO_VERSION "\n");
    return exit_status::solved;
  }
  if (is_problem) return shorthand_command(session);
  if (arguments.help) {
    session.console.print(usage);
    return exit_status::solved;
  }
  if (command == commands.end()) throw InputError(fmt::format("a command is missing\n\n{}", usage));
  const std::size_t count = arguments.operands.size();
  if (count < command->fewest || count > command->most) {
    const auto extra =
        count > command->most ? fmt::format("unexpected '{}': ", arguments.operands[command->most]) : "";
    throw InputError(fmt::format("{}usage: continuo {} {}", extra, command->name, command->operands));
  }
  return command->run(session);
}

}  // namespace

int execute(const std::vector<std::string>& words, Communicator& communicator) {
  // A file that outgrows the user's limit is then an error to report, not the end of the process.
  std::signal(SIGXFSZ, SIG_IGN);
  const Arguments arguments = parse_arguments(words);
  Console console{communicator.rank() == 0 ? Voice::full : Voice::silent, arguments.verbose};
  Session session{arguments, console, communicator};
  return dispatch(session);
}

Fault explain(const std::exception_ptr& exception) {
  try {
    std::rethrow_exception(exception);
  } catch (const InputError& error) {
    return {error.what()};
  } catch (const std::filesystem::filesystem_error& error) {
    return {error.what()};
  } catch (const std::bad_alloc&) {
    return {"out of memory: the problem is too large for this machine, or for the process's limit"};
  } catch (const std::exception& error) {
    return {fmt::format("unexpected exception: {}", error.what()), exit_status::failed};
  } catch (...) {
    return {"unexpected exception of unknown type", exit_status::failed};
  }
}

int report_fault(const Fault& fault) {
  Console{Voice::full}.error(fault.message);
  return fault.status;
}

int run_command_line(const std::vector<std::string>& words) {
  try {
    Communicator alone;
    return execute(words, alone);
  } catch (...) {
    return report_fault(explain(std::current_exception()));
  }
}

}  // namespace continuo::cli
