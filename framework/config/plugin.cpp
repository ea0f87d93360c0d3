#include "framework/config/plugin.hpp"

#include <dlfcn.h>
#include <elf.h>
#include <fmt/format.h>

#include <cstring>

#include "framework/text/bytes.hpp"

namespace continuo {
namespace {

/// The loader maps a library without checking its length, and would crash on half of one.
bool is_truncated_library(std::string_view bytes) {
  Elf64_Ehdr header{};
  if (bytes.size() < sizeof header || !bytes.starts_with(ELFMAG) || bytes[EI_CLASS] != ELFCLASS64)
    return false;
  std::memcpy(&header, bytes.data(), sizeof header);
  return header.e_shoff + std::size_t{header.e_shnum} * header.e_shentsize > bytes.size();
}

const PluginEntry& open_plugin(const std::filesystem::path& library) {
  std::error_code error;
  if (!is_regular_file(library, error)) {
    throw InputError(is_directory(library, error) ? "it is a folder, not a shared library" : "no such file");
  }
  if (is_truncated_library(Bytes::read(library).view())) throw InputError("the file is truncated");
  // An absolute path keeps the loader from searching the system's folders.
  auto* handle = dlopen(absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) {
    const std::string reason = dlerror();
    const bool foreign = reason.find("undefined symbol") != std::string::npos ||
                         reason.find("libcontinuo_") != std::string::npos;
    throw InputError(
        foreign ? fmt::format("it may be built for another version of Continuo; build it again ({})", reason)
                : fmt::format("it is not a shared library that this machine can load ({})", reason));
  }
  const auto* entry = static_cast<const PluginEntry*>(dlsym(handle, "continuo_plugin"));
  if (entry == nullptr)
    throw InputError("it is not a Continuo plug-in: it has no CONTINUO_PLUGIN(registry) { ... }");
  if (entry->interface_version != plugin_interface_version) {
    throw InputError(
        fmt::format("it is built for interface version {}, but this program has version {}; build it again",
                    entry->interface_version, plugin_interface_version));
  }
  return *entry;
}

}  // namespace

void load_plugin(Registry& registry, const std::filesystem::path& library, const Place& place) {
  std::string cause;
  try {
    Registry extended = registry;
    open_plugin(library).add_to(extended);
    registry = std::move(extended);
    return;
  } catch (const InputError& error) {
    cause = error.what();
  } catch (const std::exception& error) {
    cause = fmt::format("it threw an exception: {}", error.what());
  } catch (...) {
    cause = "it threw an exception of unknown type";
  }
  throw InputError(place, fmt::format("cannot load the plug-in {}: {}", library.string(), cause));
}

}  // namespace continuo
