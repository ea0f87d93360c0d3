#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "framework/config/module.hpp"
#include "framework/core/strategies.hpp"

namespace continuo {

enum class StrategyKind { predictor, corrector, step_controller, linear_solver };

/// For a person, such as "step controller".
std::string_view to_string(StrategyKind kind);

/// How a strategy appears in `list`, `describe` and configurations.
struct StrategyInfo {
  std::string name{};
  std::string help{};
  std::vector<KeyInfo> keys{};
};

/// A named strategy. Its functions fill their one member of Strategies; `complex` is empty if it is real
/// only.
struct StrategyEntry {
  StrategyKind kind = StrategyKind::predictor;
  StrategyInfo info{};
  std::function<void(const Settings&, Strategies<double>&)> real{};
  std::function<void(const Settings&, Strategies<Complex>&)> complex{};
};

/// Finds modules and strategies by name. Built-in ones and those of plug-ins are added by the same calls.
/// Adding a name twice, and asking for an unknown one, throw InputError.
class Registry {
 public:
  void add(Module module);
  void add(StrategyEntry strategy);

  /// Adds a predictor, corrector or linear solver that is a template on the scalar type. A strategy is
  /// constructed from the Settings if it has such a constructor, and with no arguments otherwise.
  template <template <class> class Strategy>
  void add(StrategyInfo info) {
    add(StrategyEntry{kind_of<Strategy<double>>(), std::move(info), install<Strategy<double>, double>,
                      install<Strategy<Complex>, Complex>});
  }

  /// Adds a step controller, or another strategy that serves real problems only.
  template <class Strategy>
  void add(StrategyInfo info) {
    StrategyEntry entry{kind_of<Strategy>(), std::move(info), install<Strategy, double>};
    if constexpr (std::is_base_of_v<StepController, Strategy>) entry.complex = install<Strategy, Complex>;
    add(std::move(entry));
  }

  const std::vector<Module>& modules() const { return modules_; }
  const std::vector<StrategyEntry>& strategies() const { return strategies_; }
  const Module& module(std::string_view name, const Place& place = {}) const;
  const StrategyEntry& strategy(StrategyKind kind, std::string_view name, const Place& place = {}) const;

 private:
  template <class Strategy>
  static constexpr StrategyKind kind_of() {
    if constexpr (std::is_base_of_v<Predictor<double>, Strategy>) return StrategyKind::predictor;
    if constexpr (std::is_base_of_v<Corrector<double>, Strategy>) return StrategyKind::corrector;
    if constexpr (std::is_base_of_v<StepController, Strategy>) return StrategyKind::step_controller;
    return StrategyKind::linear_solver;
  }

  template <class Strategy>
  static std::shared_ptr<Strategy> construct([[maybe_unused]] const Settings& settings) {
    if constexpr (std::is_constructible_v<Strategy, const Settings&>) {
      return std::make_shared<Strategy>(settings);
    } else {
      return std::make_shared<Strategy>();
    }
  }

  template <class Strategy, Scalar T>
  static void install(const Settings& settings, Strategies<T>& strategies) {
    if constexpr (std::is_base_of_v<Predictor<T>, Strategy>) {
      strategies.predictor = construct<Strategy>(settings);
    } else if constexpr (std::is_base_of_v<Corrector<T>, Strategy>) {
      strategies.corrector = construct<Strategy>(settings);
    } else if constexpr (std::is_base_of_v<StepController, Strategy>) {
      strategies.controller = construct<Strategy>(settings);
    } else {
      strategies.solver = construct<Strategy>(settings);
    }
  }

  std::vector<Module> modules_;
  std::vector<StrategyEntry> strategies_;
};

/// Adds the framework's own predictors, correctors, step controllers and linear solvers.
void register_builtin_strategies(Registry& registry);

}  // namespace continuo
