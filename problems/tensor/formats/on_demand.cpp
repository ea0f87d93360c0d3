#include "problems/tensor/formats/on_demand.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <filesystem>

namespace continuo::formats {
namespace {

/// A function of the shared object that lies beside this library. It stays loaded.
template <class Function>
Function* function_from(const char* library, const char* name, const std::string& source) {
  if (auto* linked = dlsym(RTLD_DEFAULT, name)) return reinterpret_cast<Function*>(linked);
  static const char anchor = 0;
  Dl_info here{};
  dladdr(&anchor, &here);
  // The object needs our symbols, which a host program may have kept local.
  dlopen(here.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
  const auto path = std::filesystem::path{here.dli_fname}.replace_filename(library);
  auto* handle = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  auto* function = handle ? dlsym(handle, name) : nullptr;
  if (!function)
    throw InputError({source}, fmt::format("cannot load the reader for this format: {}", dlerror()));
  return reinterpret_cast<Function*>(function);
}

}  // namespace

std::vector<ZipMember> list_zip(const Bytes& bytes, const std::string& source) {
  std::vector<ZipMember> members;
  function_from<decltype(continuo_list_zip)>("libcontinuo_zip.so", "continuo_list_zip", source)(bytes, source,
                                                                                                members);
  return members;
}

std::vector<Variable> list_mat(const MatRequest& request) {
  std::vector<Variable> variables;
  function_from<decltype(continuo_list_mat)>("libcontinuo_mat.so", "continuo_list_mat", request.source)(
      request, variables);
  return variables;
}

}  // namespace continuo::formats
