#pragma once

#include "framework/config/registry.hpp"

namespace continuo {

/// Changes whenever a plug-in has to be compiled again.
inline constexpr int plugin_interface_version = 1;

/// What a plug-in exports. The version stays the first member in every release.
struct PluginEntry {
  int interface_version = plugin_interface_version;
  void (*add_to)(Registry& registry) = nullptr;
};

/// Loads a shared library, which stays loaded, and lets it add to the registry. Throws InputError, and leaves
/// the registry as it was, if the file is no plug-in of this version or fails to register.
void load_plugin(Registry& registry, const std::filesystem::path& library, const Place& place = {});

}  // namespace continuo

/// Opens the function in which a plug-in adds its modules and strategies:
///     CONTINUO_PLUGIN(registry) { registry.add(...); }
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a parameter's name.
#define CONTINUO_PLUGIN(registry)                                                          \
  static void continuo_add_to(::continuo::Registry&);                                      \
  extern "C" [[gnu::visibility("default")]] const ::continuo::PluginEntry continuo_plugin{ \
      .add_to = continuo_add_to};                                                          \
  static void continuo_add_to(::continuo::Registry& registry)
// NOLINTEND(bugprone-macro-parentheses)
