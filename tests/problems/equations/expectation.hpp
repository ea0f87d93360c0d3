#pragma once

#include <boost/test/unit_test.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "tests/problems/equations/configuration.hpp"
#include "tests/problems/equations/run_module.hpp"

namespace continuo::testing {

struct ExpectedEvent {
  EventType type = EventType::fold;
  double parameter = 0;
};

inline ExpectedEvent fold(double parameter) { return {EventType::fold, parameter}; }
inline ExpectedEvent crossing(double parameter) { return {EventType::branch_point, parameter}; }
inline ExpectedEvent hopf(double parameter) { return {EventType::hopf, parameter}; }

/// A configuration, as `configure` takes it, and what its first branch must be.
struct ExpectedCurve {
  std::string name{};
  std::string entries{};
  std::vector<ExpectedEvent> events{};
  /// The parameter and then the first few unknowns, if they are known.
  std::vector<double> end{};
  Termination reason = Termination::range;
  /// The size of the parameter, against which errors near 0 are measured.
  double scale = 1;
};

inline Result solve(const std::string& entries) {
  Result result = run_module("equations", configure(entries));
  BOOST_TEST((result.status == Status::ok), result.message);
  return result;
}

inline void check_events(const std::vector<Event>& found, const ExpectedCurve& wanted) {
  std::ostringstream listed;
  for (const Event& event : found) listed << "\n  " << event;
  BOOST_TEST(found.size() == wanted.events.size(), wanted.events.size()
                                                       << " events, but found" << listed.str());
  for (std::size_t i = 0; i < std::min(found.size(), wanted.events.size()); ++i) {
    const ExpectedEvent& event = wanted.events[i];
    const double tolerance = event.type == EventType::branch_point ? 1e-7 : 1e-9;
    BOOST_TEST(to_string(found[i].type) == to_string(event.type));
    BOOST_TEST(std::abs(found[i].parameter - event.parameter) <=
               tolerance * std::max(wanted.scale, std::abs(event.parameter)));
  }
}

inline void check_curve(const ExpectedCurve& wanted) {
  BOOST_TEST_CONTEXT(wanted.name << ": " << wanted.entries) {
    const Result result = solve(wanted.entries);
    const Branch& branch = result.diagram->branches.at(0);
    check_events(branch.events, wanted);
    BOOST_TEST(to_string(branch.end.reason) == to_string(wanted.reason));
    if (!wanted.end.empty()) BOOST_TEST(branch.end.parameter == wanted.end[0]);
    for (std::size_t i = 1; i < wanted.end.size(); ++i) {
      BOOST_TEST(std::abs(branch.end.state(i - 1) - wanted.end[i]) <= 1e-8 * (1 + std::abs(wanted.end[i])));
    }
  }
}

}  // namespace continuo::testing
