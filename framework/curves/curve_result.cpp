#include "framework/curves/curve_result.hpp"

#include <fmt/core.h>

namespace continuo {
namespace {

/// The state of a small problem, or the largest entry of a large one.
std::string state_text(const arma::vec& state, const std::vector<std::string>& names) {
  constexpr arma::uword most_shown = 4;
  if (state.n_elem > most_shown) {
    double largest = 0;
    for (const double entry : state) largest = std::max(largest, std::abs(entry));
    return fmt::format("largest entry {:.8g}", largest);
  }
  std::string text;
  for (arma::uword i = 0; i < state.n_elem; ++i) {
    const std::string name = i < names.size() ? names[i] : fmt::format("u{}", i + 1);
    text += fmt::format("{}{} = {:.8g}", i > 0 ? ", " : "", name, state[i]);
  }
  return text;
}

void summarize_branch(const Diagram& diagram, std::size_t index, std::vector<SummaryLine>& lines) {
  constexpr std::size_t most_events_shown = 60;
  const Branch& branch = diagram.branches[index];
  const auto add = [&](std::string_view label, std::string_view kind, double t, const arma::vec& state) {
    lines.push_back({"", fmt::format("{:<5} {:<12} {} = {:<18.12g} {}", label, kind, diagram.parameter_name,
                                     t, state_text(state, diagram.unknown_names))});
  };
  lines.push_back({fmt::format("branch {}", index + 1),
                   fmt::format("{} points{}{}", branch.points.size(), branch.origin.empty() ? "" : ", from ",
                               branch.origin)});
  if (branch.begin)
    add("begin", to_string(branch.begin->reason), branch.begin->parameter, branch.begin->state);
  for (std::size_t k = 0; k < std::min(branch.events.size(), most_events_shown); ++k) {
    const Event& event = branch.events[k];
    add(event.label, to_string(event.type), event.parameter, event.state);
    if (event.frequency) lines.back().text += fmt::format("; frequency {:.10g}", *event.frequency);
  }
  if (branch.events.size() > most_events_shown) {
    lines.push_back({"", fmt::format("and {} more events", branch.events.size() - most_events_shown)});
  }
  add("end", to_string(branch.end.reason), branch.end.parameter, branch.end.state);
}

void judge_end(const BranchEnd& end, std::size_t index, bool requested, Result& result) {
  if (end.reason == Termination::interrupted || (end.reason == Termination::failed && requested)) {
    if (result.status == Status::interrupted) return;
    result.message = end.message;
    result.status = end.reason == Termination::failed ? Status::failed : Status::interrupted;
  } else if (end.reason == Termination::failed || end.reason == Termination::max_steps) {
    result.warnings.push_back(fmt::format("branch {} is incomplete. {}", index + 1, end.message));
  }
}

}  // namespace

Result curve_result(Diagram diagram, bool both_ways) {
  const BranchEnd& first_end = diagram.branches.front().end;
  Result result{.message = first_end.message,
                .warnings = diagram.warnings,
                .vector = LabelledVector{first_end.state, diagram.unknown_names}};
  for (std::size_t index = 0; index < diagram.branches.size(); ++index) {
    const Branch& branch = diagram.branches[index];
    result.counts += branch.counts;
    if (branch.begin) judge_end(*branch.begin, index, index == 0 && both_ways, result);
    judge_end(branch.end, index, index == 0, result);
    if (!branch.points.empty()) summarize_branch(diagram, index, result.summary);
  }
  std::string detectors;
  for (const EventType type : diagram.detectors) {
    detectors += fmt::format("{}{}", detectors.empty() ? "" : ", ", to_string(type));
  }
  if (!detectors.empty()) result.summary.push_back({"looked for", detectors});
  result.diagram = std::move(diagram);
  return result;
}

}  // namespace continuo
