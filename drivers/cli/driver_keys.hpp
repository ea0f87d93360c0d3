#pragma once

#include <array>

#include "framework/config/engine_keys.hpp"
#include "framework/config/registry.hpp"

namespace continuo::keys {
extern const Key<std::string> problem_type;
extern const Key<std::filesystem::path> result_file;
extern const Key<std::filesystem::path> path_file;
extern const Key<std::filesystem::path> vector_file;
extern const Key<std::filesystem::path> report_file;
extern const Key<std::filesystem::path> table_file;
extern const Key<std::filesystem::path> plugin;
extern const Key<std::filesystem::path> checkpoint_file;
extern const Key<double> checkpoint_interval;
extern const Key<std::int64_t> jobs;
}  // namespace continuo::keys

namespace continuo::cli {

/// The keys that every problem has: the engine's and the program's, by section.
std::vector<KeyInfo> shared_keys();

/// Whether a key names a file that the run writes.
bool is_output(const KeyInfo& key);

/// A kind of strategy, the key that chooses one, and the kind's name in `list --json`.
struct StrategySlot {
  StrategyKind kind;
  const Key<std::string>& key;
  std::string_view plural;
};

inline constexpr std::array<StrategySlot, 4> strategy_slots{{
    {StrategyKind::predictor, keys::predictor, "predictors"},
    {StrategyKind::corrector, keys::corrector, "correctors"},
    {StrategyKind::step_controller, keys::step_controller, "step_controllers"},
    {StrategyKind::linear_solver, keys::linear_solver, "linear_solvers"},
}};

}  // namespace continuo::cli
