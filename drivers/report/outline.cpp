#include <algorithm>
#include <numeric>

#include "drivers/report/chart.hpp"

namespace continuo::report {

std::vector<std::size_t> outline(std::span<const Sample> samples, std::size_t budget) {
  std::vector<std::size_t> kept;
  if (samples.size() <= std::max<std::size_t>(budget, 2)) {
    kept.resize(samples.size());
    std::iota(kept.begin(), kept.end(), 0);
    return kept;
  }
  kept = {0, samples.size() - 1};
  const std::size_t stretch = samples.size() / std::max<std::size_t>(budget / 4, 1) + 1;
  for (std::size_t first = 0; first < samples.size(); first += stretch) {
    const auto part = samples.subspan(first, std::min(stretch, samples.size() - first));
    for (const auto coordinate : {&Sample::x, &Sample::y}) {
      const auto extremes = std::minmax_element(
          part.begin(), part.end(),
          [&](const Sample& a, const Sample& b) { return a.*coordinate < b.*coordinate; });
      for (const auto extreme : {extremes.first, extremes.second}) {
        kept.push_back(first + static_cast<std::size_t>(extreme - part.begin()));
      }
    }
  }
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  return kept;
}

std::vector<Sample> thinned(std::span<const Sample> samples, std::size_t budget) {
  std::vector<Sample> kept;
  for (const std::size_t i : outline(samples, budget)) kept.push_back(samples[i]);
  return kept;
}

}  // namespace continuo::report
