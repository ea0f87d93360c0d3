#include "framework/curves/trace.hpp"

#include "framework/curves/explorer.hpp"

namespace continuo {

Branch trace(Problem<double>& problem, const Start<double>& start, const TrackerOptions& path,
             const TraceOptions& options) {
  std::deque<Leg> legs;
  return std::move(Explorer(problem, path, options, legs).explore(start, false).branches.front());
}

Diagram trace_all(Problem<double>& problem, const Start<double>& start, const TrackerOptions& path,
                  const TraceOptions& options) {
  std::deque<Leg> legs;
  return Explorer(problem, path, options, legs).explore(start, true);
}

}  // namespace continuo
