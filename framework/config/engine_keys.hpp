#pragma once

#include "framework/config/module.hpp"
#include "framework/core/strategies.hpp"

namespace continuo {

enum class Branches { one, all };

/// The keys of the engine, which every module shares.
namespace keys {
extern const Choice<Parametrization> parametrization;
extern const Key<std::vector<double>> range;
extern const Choice<Direction> direction;
extern const Key<std::int64_t> max_steps;
extern const Key<double> max_norm;
extern const Key<std::vector<double>> at;
extern const Choice<Branches> branches;
extern const Key<std::int64_t> max_branches;
extern const Key<std::filesystem::path> from_result;
extern const Key<std::string> from_label;
extern const Key<std::string> predictor;
extern const Key<std::string> corrector;
extern const Key<double> tolerance;
extern const Key<double> final_tolerance;
extern const Key<std::int64_t> max_iterations;
extern const Key<double> max_contraction;
extern const Key<std::string> step_controller;
extern const Key<double> initial_step;
extern const Key<double> min_step;
extern const Key<double> max_step;
extern const Key<std::string> linear_solver;
/// The driver applies this one: a module uses OpenMP's thread count.
extern const Key<std::int64_t> threads;
extern const Key<std::int64_t> seed;
}  // namespace keys

std::vector<KeyInfo> engine_keys();

/// The options that the run's settings describe, validated.
TrackerOptions tracker_options(const Run& run);

/// New objects of the strategies that the run's settings name. Each thread needs its own.
/// Throws InputError if one is unknown or does not take this scalar type.
template <Scalar T>
Strategies<T> make_strategies(const Run& run);

}  // namespace continuo
