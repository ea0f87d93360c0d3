#include "drivers/report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace continuo::report {
namespace {

constexpr std::size_t palette_size = 6;
constexpr double character_width = 7.5;

bool is_line(Shape shape) { return shape == Shape::line || shape == Shape::dashed_line; }

std::string css_classes(const Style& style) {
  std::string classes = is_line(style.shape) ? "line" : "mark";
  if (style.shape == Shape::dashed_line) classes += " dashed";
  if (style.shape == Shape::ring || style.shape == Shape::square) classes += " open";
  if (style.colour) classes += fmt::format(" c{}", *style.colour % palette_size);
  return classes;
}

/// Path commands that draw a mark around the pen.
std::string_view mark_outline(Shape shape) {
  switch (shape) {
    case Shape::square: return "m-4-4h8v8h-8z";
    case Shape::diamond: return "m0-7 7 7-7 7-7-7z";
    case Shape::triangle: return "m0-7 6.5 11h-13z";
    default: return "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z";
  }
}

/// Lays a chart out, in pixels from its top left corner.
class Canvas {
 public:
  explicit Canvas(const Chart& chart, const Axis& x, const Axis& y)
      : chart_(chart), x_(x), y_(y), right_(chart.width - 16), bottom_(chart.height - 46) {
    for (const Tick& tick : y_ticks()) {
      left_ = std::max(left_, 36 + character_width * static_cast<double>(tick.label.size()));
    }
    if (!chart.equal_units) return;
    const double unit = std::max(x_.span() / (right_ - left_), y_.span() / (bottom_ - top_));
    x_.widen_to(unit * (right_ - left_));
    y_.widen_to(unit * (bottom_ - top_));
  }

  Html draw() && {
    const std::string x_title = text(chart_.x_title, 60).markup;
    const std::string y_title = text(chart_.y_title, 60).markup;
    svg_ = fmt::format(R"(<svg class="chart" viewBox="0 0 {0} {1}" role="img" aria-label="{3} against {2}" )"
                       R"(data-x="{2}" data-y="{3}">)",
                       chart_.width, chart_.height, x_title, y_title);
    draw_axes();
    svg_ +=
        fmt::format(R"svg(<g text-anchor="middle"><text class="title" x="{:.0f}" y="{}">{}</text>)svg"
                    R"svg(<text class="title" transform="translate(14 {:.0f})rotate(-90)">{}</text></g>)svg",
                    (left_ + right_) / 2, chart_.height - 8, x_title, (top_ + bottom_) / 2, y_title);
    for (const Series& series : chart_.series) draw_series(series);
    for (const Series& series : chart_.series) reserve_mark(series);
    for (const Series& series : chart_.series) draw_label(series);
    return {svg_ + "</svg>\n"};
  }

 private:
  std::vector<Tick> y_ticks() const { return y_.ticks(chart_.height / 65); }
  double across(double position) const { return left_ + position * (right_ - left_); }
  double down(double position) const { return bottom_ - position * (bottom_ - top_); }
  Sample pixel(const Sample& sample) const {
    return {across(x_.position(sample.x)), down(y_.position(sample.y))};
  }

  void draw_axes() {
    std::string grid;
    svg_ += R"(<g text-anchor="middle">)";
    for (const Tick& tick : x_.ticks(chart_.width / 110)) {
      const double x = across(tick.position);
      grid += fmt::format("M{:.1f} {}V{}", x, top_, bottom_);
      svg_ += fmt::format(R"(<text x="{:.0f}" y="{}">{}</text>)", x, bottom_ + 18, tick.label);
    }
    svg_ += R"(</g><g text-anchor="end">)";
    for (const Tick& tick : y_ticks()) {
      const double y = down(tick.position);
      grid += fmt::format("M{} {:.1f}H{}", left_, y, right_);
      svg_ += fmt::format(R"(<text x="{}" y="{:.0f}">{}</text>)", left_ - 8, y + 4, tick.label);
    }
    svg_ += fmt::format(R"(</g><path class="grid" d="{0}"/><path class="frame" d="M{1} {2}H{3}V{4}H{1}z"/>)",
                        grid, left_, top_, right_, bottom_);
  }

  void draw_series(const Series& series) {
    const bool line = is_line(series.style.shape);
    const int digits = line ? 7 : 12;
    std::string path;
    std::string points;
    for (const Sample& sample : series.samples) {
      const Sample at = pixel(sample);
      path += fmt::format("{}{:.1f} {:.1f}", line && !path.empty() ? ' ' : 'M', at.x, at.y);
      if (!line) path += mark_outline(series.style.shape);
      points += fmt::format("{:.0f},{:.0f},{},{} ", at.x, at.y, number(sample.x, digits).markup,
                            number(sample.y, digits).markup);
    }
    svg_ += fmt::format(R"(<path class="{}" d="{}" data-name="{}" data-points="{}"/>)",
                        css_classes(series.style), path, text(series.name).markup, points);
  }

  void reserve_mark(const Series& series) {
    if (series.label.empty()) return;
    const Sample mark = pixel(series.samples.front());
    taken_.push_back({mark.x - 6, mark.x + 6, mark.y + 4});
  }

  /// Tries the four corners around the mark, and gives up if marks, labels or the frame are in the way.
  void draw_label(const Series& series) {
    if (series.label.empty()) return;
    constexpr std::size_t longest = 24;
    const Sample mark = pixel(series.samples.front());
    const double width = character_width * static_cast<double>(std::min(series.label.size(), longest));
    for (const Sample shift :
         {Sample{8, -8}, Sample{8, 18}, Sample{-8 - width, -8}, Sample{-8 - width, 18}}) {
      const Box box{mark.x + shift.x, mark.x + shift.x + width, mark.y + shift.y};
      const auto overlaps = [&](const Box& other) {
        return box.left < other.right && other.left < box.right && std::abs(box.base - other.base) < 13;
      };
      const bool inside = box.left > left_ && box.right < right_ && box.base > top_ + 11;
      if (!inside || std::any_of(taken_.begin(), taken_.end(), overlaps)) continue;
      taken_.push_back(box);
      svg_ += fmt::format(R"(<text class="label" x="{:.0f}" y="{:.0f}">{}</text>)", box.left, box.base,
                          text(series.label, longest).markup);
      return;
    }
  }

  /// One line of text high.
  struct Box {
    double left, right, base;
  };

  const Chart& chart_;
  Axis x_;
  Axis y_;
  double left_ = 62;
  double top_ = 10;
  double right_;
  double bottom_;
  std::vector<Box> taken_;
  std::string svg_;
};

}  // namespace

Html draw(Chart chart) {
  Axis x{chart.x_scale};
  Axis y{chart.y_scale};
  for (Series& series : chart.series) {
    std::erase_if(series.samples, [&](const Sample& at) { return !x.can_show(at.x) || !y.can_show(at.y); });
    for (const Sample& sample : series.samples) {
      x.include(sample.x);
      y.include(sample.y);
    }
    if (series.samples.size() == 1 && is_line(series.style.shape)) series.style.shape = Shape::dot;
  }
  std::erase_if(chart.series, [](const Series& series) { return series.samples.empty(); });
  return chart.series.empty() ? Html{} : Canvas{chart, x, y}.draw();
}

Html legend(const std::vector<LegendEntry>& entries) {
  Html all;
  for (const LegendEntry& entry : entries) {
    const bool line = is_line(entry.style.shape);
    all.markup +=
        fmt::format(R"(<span><svg width="{}" height="16"><path class="{}" d="M{} 8{}"/></svg>{}</span>)",
                    line ? 26 : 16, css_classes(entry.style), line ? 0 : 8,
                    line ? "h26" : mark_outline(entry.style.shape), text(entry.meaning, 40).markup);
  }
  return element("div", all, "legend");
}

}  // namespace continuo::report
