#pragma once

#include "framework/config/result.hpp"
#include "framework/core/path_state.hpp"

// The engine's types as they stand in results and checkpoints. Each `*_from_json` undoes its `to_json`, and
// throws nlohmann::json::exception or InputError on anything else.

namespace continuo {

Json to_json(const arma::vec& values);
arma::vec vector_from_json(const Json& json);

Json to_json(const Counts& counts);
Counts counts_from_json(const Json& json);

Json to_json(const PathState<double>& path);
PathState<double> path_state_from_json(const Json& json);

Json to_json(const Branch& branch);
Branch branch_from_json(const Json& json);

/// An object with the result's members `parameter`, `unknowns`, `detectors` and `branches`.
Json to_json(const Diagram& diagram);
Diagram diagram_from_json(const Json& json);

}  // namespace continuo
