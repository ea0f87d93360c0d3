#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "framework/curves/branch.hpp"

namespace continuo {

using Json = nlohmann::ordered_json;

enum class Status { ok, failed, interrupted };

/// One accepted step of a path that is not itself reported as a curve.
struct StepRecord {
  double parameter = 0;
  double size = 0;
  int iterations = 0;
};

/// A line of the summary for a person. One with an empty name continues the line above.
struct SummaryLine {
  std::string name{};
  std::string text{};
};

/// A run's main vector, which `output.vector` writes.
struct LabelledVector {
  arma::vec values{};
  /// Empty, or one for each value.
  std::vector<std::string> labels{};
};

/// What a module returns. Writers print it without knowing the module.
struct Result {
  Status status = Status::ok;
  /// How the run ended; after a failure, where it stopped and what to try.
  std::string message{};
  std::vector<std::string> warnings{};
  Counts counts{};
  /// The time spent parsing or generating the input. The rest of the run counts as solving.
  double read_seconds = 0;
  std::vector<SummaryLine> summary{};
  /// The module's own members of the JSON result.
  Json fields = Json::object();
  std::optional<Diagram> diagram{};
  std::vector<StepRecord> steps{};
  std::optional<LabelledVector> vector{};
};

}  // namespace continuo
