#pragma once

#include <deque>
#include <map>
#include <string>

#include "framework/curves/leg.hpp"
#include "framework/curves/trace.hpp"

namespace continuo {

/// Builds a diagram from legs. The legs are all of its state: given those of an interrupted run, it takes the
/// same decisions again, and tracks only what they lack.
class Explorer {
 public:
  Explorer(Problem<double>& problem, TrackerOptions path, TraceOptions options, std::deque<Leg>& legs,
           std::string parameter_name = "t");

  /// The curve through the start and, with `all`, every curve that is connected to it.
  Diagram explore(const Start<double>& start, bool all);

 private:
  /// A branch point, and whether both curves through it are in the diagram.
  struct Crossing {
    Event event;
    arma::vec magnitudes;
    bool explored = false;
  };

  template <class Follow>
  const Leg& next_leg(Direction direction, bool start_counts, Follow follow);
  const Leg& leg_from(PathState<double> start, Direction direction, bool start_counts);
  void trace_first(const Start<double>& start, bool both_ways);
  void switch_at(const Crossing& crossing);
  void add_branch(Branch branch);
  Crossing* known_crossing(const Event& event, const arma::vec& magnitudes);
  void add_warnings();

  Problem<double>& problem_;
  TrackerOptions path_;
  TraceOptions options_;
  std::deque<Leg>& legs_;
  std::size_t legs_used_ = 0;
  bool interrupted_ = false;
  Diagram diagram_;
  std::deque<Crossing> crossings_;
  std::map<std::string, int> labels_given_;
};

}  // namespace continuo
