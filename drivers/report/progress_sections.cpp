#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "drivers/report/chart.hpp"
#include "drivers/report/sections.hpp"

namespace continuo::report {
namespace {

/// A half-width chart of values against their count from 1, of which every `stride`th was kept. A short run
/// has a dot at each.
Html sequence(const std::string& x_title, const std::string& y_title, Scale scale,
              const std::vector<double>& values, std::size_t colour, double stride = 1) {
  std::vector<Sample> samples;
  samples.reserve(values.size());
  for (const double value : values)
    samples.push_back({1 + stride * static_cast<double>(samples.size()), value});
  Chart chart{x_title, y_title, Scale::whole_numbers, scale, 460, 250};
  chart.series.push_back({thinned(samples, 1000), {Shape::line, colour}});
  if (samples.size() <= 30) chart.series.push_back({samples, {Shape::dot, colour}});
  return draw(std::move(chart));
}

std::vector<StepRecord> recorded_steps(const Json& result, const Diagram& diagram) {
  std::vector<StepRecord> steps;
  for (const Branch& branch : diagram.branches) {
    for (const CurvePoint& point : branch.points) {
      if (point.step != 0) steps.push_back({point.parameter, point.step, point.iterations});
    }
  }
  if (!steps.empty()) return steps;
  for (const Json& step : elements(result, "steps")) {
    steps.push_back({real(step.at("parameter")), real(step.at("size")), step.at("iterations").get<int>()});
  }
  return steps;
}

}  // namespace

Html steps_section(const Json& result, const Diagram& diagram) {
  std::vector<double> parameters;
  std::vector<double> sizes;
  std::vector<double> iterations;
  for (const StepRecord& step : recorded_steps(result, diagram)) {
    parameters.push_back(step.parameter);
    sizes.push_back(std::abs(step.size));
    iterations.push_back(step.iterations);
  }
  if (parameters.empty()) return {};
  if (parameters.size() == 1) {
    return section("Along the path", note(fmt::format("One step, of size {:.6g}. Corrector iterations: {}.",
                                                      sizes[0], iterations[0])));
  }
  Html charts;
  if (diagram.branches.empty()) charts += sequence("step", "t", Scale::linear, parameters, 0);
  charts += sequence("step", "step size", Scale::logarithmic, sizes, 2);
  charts += sequence("step", "corrector iterations", Scale::whole_numbers, iterations, 3);
  Html all = element("div", charts, "pair");
  if (diagram.branches.size() > 1) all += note("The branches follow one another.");
  return section("Along the path", all);
}

Html convergence_section(const Json& result) {
  const double stride = result.value("convergence_stride", 1.0);
  std::vector<double> widths;
  std::vector<Sample> lows;
  std::vector<Sample> highs;
  for (const Json& bracket : elements(result, "convergence")) {
    const double low = real(bracket.at(0));
    const double high = real(bracket.at(1));
    const double iteration = 1 + stride * static_cast<double>(widths.size());
    // A bracket that has closed is drawn at the rounding level, since the scale has no zero.
    widths.push_back(std::max((high - low) / std::abs(high), arma::datum::eps / 2));
    lows.push_back({iteration, low});
    highs.push_back({iteration, high});
  }
  if (widths.empty()) return {};
  const bool wide = highs.front().y > 100 * lows.front().y && lows.back().y > 0;
  Chart bounds{"iteration", "bounds", Scale::whole_numbers, wide ? Scale::logarithmic : Scale::linear,
               460,         250};
  bounds.series = {{thinned(highs, 1000), {Shape::line, 1}, "upper bound"},
                   {thinned(lows, 1000), {Shape::line, 0}, "lower bound"}};
  Html charts = draw(std::move(bounds));
  charts += sequence("iteration", "relative width", Scale::logarithmic, widths, 0, stride);
  return section("Convergence of the bracket", element("div", charts, "pair"));
}

}  // namespace continuo::report
