#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "framework/core/summary.hpp"
#include "framework/events/event.hpp"

namespace continuo {

/// One point of a traced curve.
struct CurvePoint {
  double parameter = 0;
  /// Empty if the problem has more unknowns than TraceOptions::stored_unknowns.
  arma::vec state{};
  /// The largest absolute entry of the state.
  double norm = 0;
  /// For differential equations, how many eigenvalues have a positive real part.
  std::optional<int> unstable{};
  /// The size of the step that led here and its corrector's iterations; 0 at a start or an event.
  double step = 0;
  int iterations = 0;
  /// Its place in the branch's events, if it is one.
  std::optional<std::size_t> event{};
};

struct BranchEnd {
  Termination reason = Termination::failed;
  double parameter = 0;
  arma::vec state{};
  std::string message{};
};

/// A traced curve. Points and events are in path order.
struct Branch {
  std::vector<CurvePoint> points{};
  std::vector<Event> events{};
  BranchEnd end{};
  /// The end at the first point, for a curve that was traced both ways.
  std::optional<BranchEnd> begin{};
  /// The label of the branch point from which it was reached; empty for the starting branch.
  std::string origin{};
  Counts counts{};
  /// The kinds of event that were looked for.
  std::vector<EventType> detectors{};
};

/// The curves of one run, the starting branch first.
struct Diagram {
  std::vector<Branch> branches{};
  /// Those of the first branch.
  std::vector<EventType> detectors{};
  std::vector<std::string> warnings{};
  std::string parameter_name = "t";
  /// Empty, or one name for each unknown.
  std::vector<std::string> unknown_names{};
};

}  // namespace continuo
