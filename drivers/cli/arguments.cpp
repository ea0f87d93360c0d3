#include "drivers/cli/arguments.hpp"

#include <fmt/format.h>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

#include "drivers/cli/driver_keys.hpp"
#include "framework/config/names.hpp"
#include "framework/config/suggest.hpp"

namespace continuo::cli {
namespace {

namespace po = boost::program_options;

/// The name under which a flag --section.key=value comes back from the parser; nobody can type it.
constexpr const char* setting_option = "=";

/// Claims --section.key=value and --section.key value, whose names are not known until plug-ins are loaded.
std::vector<po::option> claim_setting(std::vector<std::string>& words) {
  const std::string word = words.front();
  const auto equals = word.find('=');
  if (!word.starts_with("--") || word.find('.') >= equals) return {};
  const bool joined = equals != std::string::npos;
  if (!joined && (words.size() < 2 || words[1].starts_with("--"))) {
    throw InputError(fmt::format("{0} needs a value: {0}=VALUE", word));
  }
  const std::string assignment = word.substr(2) + (joined ? "" : "=" + words[1]);
  words.erase(words.begin(), words.begin() + (joined ? 1 : 2));
  return {po::option{setting_option, {assignment}}};
}

Setting flag_setting(const std::string& assignment, const std::string& section = {}) {
  const auto equals = assignment.find('=');
  if (equals == std::string::npos) {
    throw InputError(
        fmt::format("--vary takes KEY=A,B,C, such as predictor.type=euler,rk4; not '{}'", assignment));
  }
  const std::string name{trim(assignment.substr(0, equals))};
  return Setting{section + name, assignment.substr(equals + 1),
                 Place{(section.empty() ? "--" : "--vary ") + name}};
}

[[noreturn]] void refuse_option(const std::string& word, const po::options_description& options) {
  const std::string name = word.substr(0, word.find('='));
  std::vector<std::string> known;
  for (const auto& option : options.options()) {
    if (option->long_name() != setting_option) known.push_back("--" + option->long_name());
  }
  auto nearest = nearest_name(name, known);
  for (const auto& key : shared_keys()) {
    if (name == fmt::format("--{}", config::key_of(key.name))) nearest = "--" + key.name;
  }
  throw InputError(
      fmt::format("unknown option '{}'; {}", name,
                  nearest ? fmt::format("did you mean '{}'?", *nearest)
                          : "a key is set by --section.key=value, and `continuo --help` lists the rest"));
}

void take_option(const po::option& option, Arguments& arguments) {
  const std::string& name = option.string_key;
  if (name == setting_option) arguments.settings.push_back(flag_setting(option.value.at(0)));
  if (name == "vary") arguments.settings.push_back(flag_setting(option.value.at(0), "sweep."));
  if (name == "output") arguments.output = option.value.at(0);
  arguments.json |= name == "json";
  arguments.verbose |= name == "verbose";
  arguments.resume |= name == "resume";
  arguments.check_derivatives |= name == "check-derivatives";
  arguments.markdown |= name == "markdown";
  arguments.help |= name == "help";
  arguments.version |= name == "version";
}

void check_combination(const Arguments& arguments) {
  if (arguments.output && arguments.command != "report") {
    throw InputError(
        "-o goes with `continuo report`; a run writes its files by --output.result=FILE, "
        "--output.path, --output.vector and --output.report");
  }
  if (arguments.markdown && arguments.command != "describe")
    throw InputError("--markdown goes with `continuo describe`");
  if (arguments.resume && arguments.check_derivatives)
    throw InputError("--resume and --check-derivatives exclude each other");
}

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
  po::options_description options;
  for (const char* name :
       {"json", "verbose,v", "resume", "check-derivatives", "markdown", "help,h", "version"}) {
    options.add_options()(name, "");
  }
  for (const char* name : {"vary", "output,o", setting_option})
    options.add_options()(name, po::value<std::string>());

  std::vector<po::option> parsed;
  try {
    parsed = po::command_line_parser(words)
                 .options(options)
                 .style(po::command_line_style::default_style & ~po::command_line_style::allow_guessing)
                 .extra_style_parser(claim_setting)
                 .allow_unregistered()
                 .run()
                 .options;
  } catch (const po::error& error) {
    throw InputError(error.what());
  }

  Arguments arguments;
  for (const auto& option : parsed) {
    if (option.position_key >= 0) {
      arguments.operands.push_back(option.value.at(0));
    } else if (option.unregistered) {
      refuse_option(option.original_tokens.empty() ? option.string_key : option.original_tokens.front(),
                    options);
    } else {
      take_option(option, arguments);
    }
  }
  if (!arguments.operands.empty() && arguments.operands.front() == "help") {
    arguments.help = true;
    arguments.operands.erase(arguments.operands.begin());
  }
  if (!arguments.operands.empty()) {
    arguments.command = arguments.operands.front();
    arguments.operands.erase(arguments.operands.begin());
  }
  check_combination(arguments);
  return arguments;
}

}  // namespace continuo::cli
