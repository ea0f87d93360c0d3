#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "drivers/report/axis.hpp"
#include "drivers/report/html.hpp"

namespace continuo::report {

struct Sample {
  double x = 0;
  double y = 0;
};

enum class Shape { line, dashed_line, dot, ring, square, diamond, triangle };

struct Style {
  Shape shape = Shape::line;
  /// A place in the palette, or else the colour of text.
  std::optional<std::size_t> colour{};
};

/// A line through its samples, or a mark at each.
struct Series {
  std::vector<Sample> samples{};
  Style style{};
  /// Shown on hover.
  std::string name{};
  /// Written beside a mark, where there is room.
  std::string label{};
};

struct Chart {
  std::string x_title{};
  std::string y_title{};
  Scale x_scale = Scale::linear;
  Scale y_scale = Scale::linear;
  int width = 940;
  int height = 480;
  /// Gives a unit the same length on both axes.
  bool equal_units = false;
  std::vector<Series> series{};
};

/// Inline SVG, without the samples that the scales cannot show. Nothing if none is left.
Html draw(Chart chart);

struct LegendEntry {
  Style style{};
  std::string meaning{};
};

Html legend(const std::vector<LegendEntry>& entries);

/// The rising indices of at most about `budget` samples that keep a line's shape: both ends, and the extremes
/// in x and y of each stretch. Folds and spikes therefore survive.
std::vector<std::size_t> outline(std::span<const Sample> samples, std::size_t budget);
std::vector<Sample> thinned(std::span<const Sample> samples, std::size_t budget);

}  // namespace continuo::report
