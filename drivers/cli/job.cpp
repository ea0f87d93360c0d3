#include "drivers/cli/job.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/cli/unknown_key.hpp"
#include "framework/config/names.hpp"
#include "framework/config/values.hpp"

namespace continuo::cli {
namespace {

const KeyInfo* find_key(const std::vector<KeyInfo>& keys, std::string_view name) {
  const auto found = std::find_if(keys.begin(), keys.end(),
                                  [&](const KeyInfo& key) { return config::same_name(key.name, name); });
  return found == keys.end() ? nullptr : &*found;
}

void add_new_keys(std::vector<KeyInfo>& keys, const std::vector<KeyInfo>& more) {
  for (const auto& key : more) {
    if (find_key(keys, key.name) == nullptr) keys.push_back(key);
  }
}

/// Checks the names of the chosen strategies, and adds their keys.
void add_strategy_keys(Job& job) {
  for (const auto& slot : strategy_slots) {
    const auto name = job.settings.find(slot.key);
    if (!name) continue;
    const StrategyInfo& chosen = job.registry.strategy(slot.kind, *name, job.settings.place(slot.key)).info;
    if (job.settings.set_by_user(slot.key))
      job.settings.set({slot.key.name, chosen.name, job.settings.place(slot.key)});
    add_new_keys(job.keys, chosen.keys);
  }
}

struct ValueAsJson {
  Json operator()(std::monostate /*unset*/) const { return nullptr; }
  Json operator()(const std::filesystem::path& path) const { return path.string(); }
  /// JSON has no infinity, and null means unset.
  Json operator()(double number) const {
    return std::isfinite(number) ? Json(number) : Json(fmt::to_string(number));
  }
  Json operator()(const std::vector<double>& numbers) const {
    Json list = Json::array();
    for (const double number : numbers) list.push_back((*this)(number));
    return list;
  }
  Json operator()(const auto& value) const { return Json(value); }
};

std::vector<NamedFile> named_files(const Job& job, bool outputs) {
  std::vector<NamedFile> files;
  for (const auto& key : job.keys) {
    if (key.type != ValueType::path || is_output(key) != outputs) continue;
    const Value value = job.settings.value(key);
    if (const auto* path = std::get_if<std::filesystem::path>(&value)) {
      files.push_back({key.name, *path, job.settings.place(key)});
    }
  }
  return files;
}

/// One of Benson's hypergraphs is named by one of its files, and read from all of them.
void add_companions(const NamedFile& input, std::vector<NamedFile>& files) {
  const std::string name = input.path.filename();
  const auto stem = std::min(lower_case(name).rfind("nverts.txt"), lower_case(name).rfind("simplices.txt"));
  if (stem == std::string::npos) return;
  for (const std::string part : {"nverts.txt", "simplices.txt", "node-labels.txt"}) {
    for (const char* suffix : {"", ".gz"}) {
      const auto file = input.path.parent_path() / (name.substr(0, stem) + part + suffix);
      std::error_code ignored;
      if (exists(file, ignored)) files.push_back({"the input's " + part + suffix, file});
    }
  }
}

/// Calls into a module, and lays an exception at the door of the plug-ins if there are any.
template <class Call>
auto blaming_plugins(const Job& job, const Call& call) {
  if (job.plugins.empty()) return call();
  std::string what = "an exception of unknown type";
  try {
    return call();
  } catch (const InputError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    what = fmt::format("an exception: {}", error.what());
  } catch (...) {
  }
  std::string libraries;
  for (const auto& plugin : job.plugins) libraries += (libraries.empty() ? "" : ", ") + plugin.string();
  throw InputError(fmt::format("the problem '{}' or one of its strategies threw {} (plug-ins loaded: {})",
                               job.module.name, what, libraries));
}

}  // namespace

bool is_open(const Module& module, std::string_view section) {
  return std::any_of(module.sections.begin(), module.sections.end(),
                     [&](const OpenSection& open) { return config::same_name(open.name, section); });
}

const Module& named_module(const Configuration& configuration, const Registry& registry) {
  const Setting* type = nullptr;
  for (const auto& setting : configuration.settings) {
    if (config::same_name(setting.name, keys::problem_type.name)) type = &setting;
  }
  if (type == nullptr || type->value.empty()) refuse_missing_problem(configuration, registry);
  return registry.module(type->value, type->place);
}

std::vector<KeyInfo> accepted_keys(const Registry& registry, const Module& module) {
  std::vector<KeyInfo> keys = shared_keys();
  add_new_keys(keys, module.keys);
  for (const auto& strategy : registry.strategies()) add_new_keys(keys, strategy.info.keys);
  return keys;
}

Job prepare_job(const Configuration& configuration, const Registry& registry) {
  return prepare_job(configuration, registry, named_module(configuration, registry));
}

Job prepare_job(const Configuration& configuration, const Registry& registry, const Module& module) {
  refuse_repeats(configuration.settings, module.sections);
  Job job{registry,
          module,
          {},
          shared_keys(),
          configuration.file,
          plugin_files(configuration),
          configuration.warnings};
  add_new_keys(job.keys, module.keys);
  const std::vector<KeyInfo> accepted = accepted_keys(registry, module);
  for (Setting setting : configuration.settings) {
    if (const KeyInfo* key = find_key(accepted, setting.name)) {
      setting.name = key->name;
      add_new_keys(job.keys, {*key});
    } else if (!is_open(module, config::section_of(setting.name)) || config::key_of(setting.name).empty()) {
      refuse_unknown_key(setting, accepted, registry, module);
    }
    job.settings.set(std::move(setting));
  }
  job.settings.set({keys::problem_type.name, module.name, job.settings.place(keys::problem_type)});
  for (const auto& key : job.keys) job.settings.value(key);
  if (module.defaults) blaming_plugins(job, [&] { module.defaults(job.settings); });
  add_strategy_keys(job);
  return job;
}

Json settings_json(const Job& job) {
  Json json = Json::object();
  for (const auto& key : job.keys) {
    json[std::string{config::section_of(key.name)}][std::string{config::key_of(key.name)}] =
        std::visit(ValueAsJson{}, job.settings.value(key));
  }
  json["plugins"]["load"] = Json::array();
  for (const auto& plugin : job.plugins) json["plugins"]["load"].push_back(plugin.string());
  for (const auto& section : job.module.sections) {
    for (const auto& entry : job.settings.section(section.name)) json[section.name][entry.name] = entry.value;
  }
  return json;
}

std::vector<NamedFile> input_files(const Job& job) {
  std::vector<NamedFile> files = named_files(job, false);
  for (const auto& named : std::vector{files}) add_companions(named, files);
  for (const auto& plugin : job.plugins) files.push_back({keys::plugin.name, plugin});
  return files;
}

std::vector<NamedFile> output_files(const Job& job) { return named_files(job, true); }

int thread_count(const Settings& settings) {
  constexpr std::int64_t most_threads = 4096;
  const std::int64_t asked = settings.find(keys::threads).value_or(0);
  const int wanted = asked > 0 ? static_cast<int>(std::min(asked, most_threads)) : omp_get_max_threads();
  // OpenBLAS waits for ever on a thread that OMP_THREAD_LIMIT withholds.
  return std::min(wanted, omp_get_thread_limit());
}

Outcome solve(const Job& job, Run& run) {
  const auto start = std::chrono::steady_clock::now();
  Result result = blaming_plugins(job, [&] { return job.module.run(run); });
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  result.warnings.insert(result.warnings.begin(), job.warnings.begin(), job.warnings.end());
  const double solve_seconds = std::max(0.0, elapsed.count() - result.read_seconds);
  return {std::move(result), solve_seconds};
}

}  // namespace continuo::cli
