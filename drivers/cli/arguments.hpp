#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/config/settings.hpp"

namespace continuo::cli {

/// The command line, taken apart.
struct Arguments {
  /// The first word that is no option.
  std::string command{};
  std::vector<std::string> operands{};
  /// The flags --section.key=value, in order. `--vary key=values` stands here as sweep.key.
  std::vector<Setting> settings{};
  std::optional<std::string> output{};
  bool json = false;
  bool verbose = false;
  bool resume = false;
  bool check_derivatives = false;
  bool markdown = false;
  bool help = false;
  bool version = false;
};

/// Throws InputError on an unknown option, or one that does not go with the command.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace continuo::cli
