#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "drivers/cli/configuration.hpp"

// What the program says about itself. All of it comes from the declarations in the registry.

namespace continuo::cli {

Json list_json(const Registry& registry);
std::string list_text(const Registry& registry);

/// A problem, a strategy, a section or a key, as `describe` shows it.
struct Topic {
  std::string kind{};
  std::string name{};
  std::string help{};
  std::vector<KeyInfo> keys{};
  std::vector<OpenSection> sections{};
  /// The shared keys for which a problem has defaults of its own, with these as their fallbacks.
  std::vector<KeyInfo> defaults{};
};

/// The shared sections, then the problems, then the strategies.
std::vector<Topic> all_topics(const Registry& registry);
/// Everything of this name. Throws InputError, with the nearest name, if there is nothing.
std::vector<Topic> find_topics(const Registry& registry, std::string_view name);

Json topics_json(const std::vector<Topic>& topics);
std::string topics_text(const std::vector<Topic>& topics);

/// The page docs/keys.md.
std::string key_reference(const Registry& registry);

/// A commented configuration for a problem, with its example's values and then those of `flags`.
std::string starter_configuration(const Registry& registry, std::string_view problem,
                                  const Configuration& flags);

}  // namespace continuo::cli
