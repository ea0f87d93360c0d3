#include "framework/curves/joining.hpp"

#include <algorithm>

namespace continuo {
namespace {

void renumber_events(Branch& branch) {
  std::size_t next = 0;
  for (CurvePoint& point : branch.points) {
    if (point.event) point.event = next++;
  }
}

bool same_event(const Event& a, const Event& b) {
  const auto close = [](double x, double y) { return std::abs(x - y) <= 1e-8 * std::max(std::abs(x), 1e-3); };
  return a.type == b.type && a.label == b.label && a.frequency == b.frequency && a.parameter == b.parameter &&
         std::equal(a.state.begin(), a.state.end(), b.state.begin(), close);
}

}  // namespace

Branch joined(Branch behind, Branch ahead, std::optional<Event> between) {
  std::reverse(behind.points.begin(), behind.points.end());
  std::reverse(behind.events.begin(), behind.events.end());
  for (Event& event : behind.events) event.tangent *= -1;
  if (between) {
    const arma::uword n = between->state.n_elem;
    // The event still has the direction of the curve that found it. The chord gives this curve's.
    if (ahead.points[1].state.n_elem == n) {
      for (arma::uword i = 0; i < n; ++i) between->tangent[i] = ahead.points[1].state[i] - between->state[i];
      between->tangent[n] = ahead.points[1].parameter - between->parameter;
    }
    behind.events.push_back(*std::move(between));
    ahead.points.front().event = 0;
  }
  behind.points.pop_back();
  ahead.points.insert(ahead.points.begin(), behind.points.begin(), behind.points.end());
  ahead.events.insert(ahead.events.begin(), behind.events.begin(), behind.events.end());
  renumber_events(ahead);
  ahead.begin = std::move(behind.end);
  ahead.counts += behind.counts;
  return ahead;
}

int first_move(const Branch& branch) {
  const double start = branch.points.front().parameter;
  for (const CurvePoint& point : branch.points) {
    const double move = point.parameter - start;
    if (std::abs(move) > 1e-10 * std::max(std::abs(start), 1e-3)) return move > 0 ? 1 : -1;
  }
  return 0;
}

void drop_repeated_event(Branch& branch) {
  const std::size_t count = branch.events.size();
  const std::size_t pairs = branch.end.reason == Termination::closed || count == 0 ? count : count - 1;
  for (std::size_t k = 0; k < pairs && count > 1; ++k) {
    if (!same_event(branch.events[k], branch.events[(k + 1) % count])) continue;
    branch.events.erase(branch.events.begin() + static_cast<std::ptrdiff_t>(k));
    std::erase_if(branch.points, [k](const CurvePoint& point) { return point.event == k; });
    return renumber_events(branch);
  }
}

}  // namespace continuo
