#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "drivers/report/chart.hpp"
#include "drivers/report/sections.hpp"

namespace continuo::report {
namespace {

// What keeps a page small. The samples and marks are shared among the views.
constexpr std::size_t most_views = 100;
constexpr std::size_t most_branches = 200;
constexpr std::size_t sample_budget = 16'000;
constexpr std::size_t mark_budget = 2'000;
constexpr std::size_t most_listed = 6;

/// The unknown on the vertical axis, or else the norm.
using View = std::optional<arma::uword>;

enum class Stability { unknown, stable, unstable };

LegendEntry event_kind(EventType type) {
  switch (type) {
    case EventType::fold: return {{Shape::dot}, "fold"};
    case EventType::branch_point: return {{Shape::square}, "branch point"};
    case EventType::hopf: return {{Shape::diamond}, "Hopf point"};
    case EventType::user: break;
  }
  return {{Shape::triangle}, "user event"};
}

double height(const arma::vec& state, View view) {
  if (view.value_or(0) >= state.n_elem) return arma::datum::nan;
  return view ? state[*view] : arma::abs(state).max();
}

/// An event is where stability changes, so the other end speaks for the piece between two points.
Stability stability_between(const CurvePoint& from, const CurvePoint& to) {
  const auto unstable = to.unstable && (!to.event || !from.unstable) ? to.unstable : from.unstable;
  if (!unstable) return Stability::unknown;
  return *unstable > 0 ? Stability::unstable : Stability::stable;
}

/// Adds to a branch's outline the points where its stability changes, as far as the budget goes.
void keep_stability_changes(const std::vector<CurvePoint>& points, std::size_t budget,
                            std::vector<std::size_t>& kept) {
  for (std::size_t i = 1; i + 1 < points.size() && budget > 0; ++i) {
    if (stability_between(points[i - 1], points[i]) == stability_between(points[i], points[i + 1])) continue;
    kept.push_back(i);
    --budget;
  }
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
}

void add_branch(const Branch& branch, std::size_t index, View view, std::size_t budget, Chart& chart) {
  const auto& points = branch.points;
  std::vector<Sample> samples;
  samples.reserve(points.size());
  for (const CurvePoint& point : points) {
    samples.push_back({point.parameter, view ? height(point.state, view) : point.norm});
  }
  const std::string name = fmt::format("branch {}", index + 1);
  if (samples.size() == 1) chart.series.push_back({samples, {Shape::line, index}, name});

  auto kept = outline(samples, budget);
  keep_stability_changes(points, budget / 4 + 2, kept);
  std::optional<Stability> drawn;
  for (std::size_t k = 0; k + 1 < kept.size(); ++k) {
    const Stability stability = stability_between(points[kept[k]], points[kept[k] + 1]);
    if (stability != drawn) {
      const bool unstable = stability == Stability::unstable;
      const char* suffix = unstable ? ", unstable" : ", stable";
      chart.series.push_back({{samples[kept[k]]},
                              {unstable ? Shape::dashed_line : Shape::line, index},
                              stability == Stability::unknown ? name : name + suffix});
      drawn = stability;
    }
    chart.series.back().samples.push_back(samples[kept[k + 1]]);
  }
}

class DiagramWriter {
 public:
  explicit DiagramWriter(const Diagram& diagram)
      : diagram_(diagram), shown_(diagram.branches.data(), std::min(diagram.branches.size(), most_branches)) {
    for (const Branch& branch : shown_) {
      points_ += branch.points.size();
      for (const Event& event : branch.events) events_.push_back(&event);
    }
    const auto& first = shown_.front().points;
    const arma::uword stored =
        first.empty() ? 0 : std::min<arma::uword>(first.front().state.n_elem, most_views);
    for (arma::uword i = 0; i < stored; ++i) views_.emplace_back(i);
    const bool named = !diagram.unknown_names.empty() || stored <= most_listed;
    views_.insert(named ? views_.end() : views_.begin(), std::nullopt);
  }

  Html picture() const {
    Html options;
    Html charts;
    for (const View& view : views_) {
      options += element("option", text(title(view), 60));
      charts.markup += fmt::format(R"(<div class="view"{}>{}</div>)", view == views_.front() ? "" : " hidden",
                                   draw(chart(view)).markup);
    }
    Html all;
    if (views_.size() > 1) {
      all.markup = fmt::format(R"(<label class="note">Plot <select id="variable">{}</select></label>)",
                               options.markup);
    }
    all += charts;
    all += legend(legend_entries());
    if (shown_.size() < diagram_.branches.size())
      all += note(fmt::format("Only {} branches are drawn.", shown_.size()));
    if (events_.size() > most_marks())
      all += note(fmt::format("Only the first {} events are marked.", most_marks()));
    return all;
  }

  Html events() const {
    Table table{{"Label", "Kind", "Branch", diagram_.parameter_name, state_heading()}};
    for (std::size_t i = 0; i < diagram_.branches.size(); ++i) {
      for (const Event& event : diagram_.branches[i].events) {
        std::string kind = event_kind(event.type).meaning;
        if (event.frequency) kind += fmt::format(", frequency {:.10g}", *event.frequency);
        table.add({text(event.label), text(kind), text(std::to_string(i + 1)), number(event.parameter),
                   state_cell(event.state)});
      }
    }
    std::vector<std::string> sought;
    for (const EventType type : diagram_.detectors) sought.push_back(event_kind(type).meaning + "s");
    Html all = table.html();
    if (!sought.empty()) {
      all += note(fmt::format("{}Looked for: {}.", all.markup.empty() ? "None found. " : "",
                              fmt::join(sought, ", ")));
    }
    return all;
  }

  Html branches() const {
    Table table{{"Branch", "From", "Points", "End", diagram_.parameter_name, state_heading()}};
    for (std::size_t i = 0; i < diagram_.branches.size(); ++i) {
      const Branch& branch = diagram_.branches[i];
      std::vector<Html> cells{text(std::to_string(i + 1)),
                              text(branch.origin.empty() ? "start" : branch.origin),
                              text(std::to_string(branch.points.size()))};
      for (const BranchEnd* end : {branch.begin ? &*branch.begin : nullptr, &branch.end}) {
        if (end == nullptr) continue;
        cells.insert(cells.end(),
                     {text(to_string(end->reason)), number(end->parameter), state_cell(end->state)});
        table.add(cells);
        cells.assign(3, Html{});
      }
    }
    return table.html();
  }

  /// A long state, such as a field on a grid, is better drawn than listed.
  Html profiles() const {
    const Branch& first = shown_.front();
    if (first.end.state.n_elem <= most_listed) return {};
    Chart chart{.x_title = "unknown", .y_title = "value", .x_scale = Scale::whole_numbers, .height = 320};
    std::vector<LegendEntry> entries;
    const auto add = [&](const std::string& name, const arma::vec& state) {
      std::vector<Sample> samples;
      for (arma::uword i = 0; i < state.n_elem; ++i)
        samples.push_back({static_cast<double>(i + 1), state[i]});
      entries.push_back({{Shape::line, entries.size()}, name});
      chart.series.push_back({thinned(samples, 1000), entries.back().style, name});
    };
    for (const Event* event : events_) {
      if (entries.size() < 5) add(event->label, event->state);
    }
    add("end of branch 1", first.end.state);
    return draw(std::move(chart)) += legend(entries);
  }

 private:
  std::size_t most_marks() const { return std::min<std::size_t>(mark_budget / views_.size(), 500); }

  std::string title(View view) const {
    if (!view) return "max |u|";
    return *view < diagram_.unknown_names.size() ? diagram_.unknown_names[*view]
                                                 : fmt::format("u{}", *view + 1);
  }

  std::string state_heading() const {
    const arma::uword unknowns = shown_.front().end.state.n_elem;
    if (unknowns > most_listed) return title(std::nullopt);
    std::string names;
    for (arma::uword i = 0; i < unknowns; ++i) names += (i > 0 ? ", " : "") + title(i);
    return names;
  }

  static Html state_cell(const arma::vec& state) {
    return state.n_elem > most_listed ? number(height(state, std::nullopt), 7) : brief(state);
  }

  Chart chart(View view) const {
    Chart chart{diagram_.parameter_name, title(view)};
    const std::size_t budget = std::min<std::size_t>(sample_budget / views_.size(), 4000);
    for (std::size_t i = 0; i < shown_.size(); ++i) {
      add_branch(shown_[i], i, view, budget * shown_[i].points.size() / std::max<std::size_t>(points_, 1),
                 chart);
    }
    std::set<std::string> marked;
    for (const Event* event : events_) {
      if (marked.size() == most_marks() || !marked.insert(event->label).second) continue;
      const LegendEntry kind = event_kind(event->type);
      chart.series.push_back({{{event->parameter, height(event->state, view)}},
                              kind.style,
                              event->label + ", " + kind.meaning,
                              event->label});
    }
    return chart;
  }

  std::vector<LegendEntry> legend_entries() const {
    std::vector<LegendEntry> entries;
    if (shown_.size() > 1 && shown_.size() <= most_listed) {
      for (std::size_t i = 0; i < shown_.size(); ++i)
        entries.push_back({{Shape::line, i}, fmt::format("branch {}", i + 1)});
    }
    const auto& points = shown_.front().points;
    if (std::any_of(points.begin(), points.end(),
                    [](const CurvePoint& point) { return point.unstable.has_value(); })) {
      entries.push_back({{Shape::line}, "stable"});
      entries.push_back({{Shape::dashed_line}, "unstable"});
    }
    std::set<EventType> types;
    for (const Event* event : events_) types.insert(event->type);
    for (const EventType type : types) entries.push_back(event_kind(type));
    return entries;
  }

  const Diagram& diagram_;
  std::span<const Branch> shown_;
  std::vector<const Event*> events_;
  std::vector<View> views_;
  std::size_t points_ = 0;
};

}  // namespace

Html diagram_sections(const Diagram& diagram) {
  if (diagram.branches.empty()) return {};
  const DiagramWriter writer{diagram};
  Html all = section("Diagram", writer.picture());
  all += section("Events", writer.events());
  all += section("Branches", writer.branches());
  all += section("States", writer.profiles());
  return all;
}

}  // namespace continuo::report
