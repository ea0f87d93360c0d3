#include "problems/spectra/projective.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <cstdint>
#include <utility>

#include "problems/spectra/random.hpp"

namespace continuo::spectra {

double projective_distance(const Vector<Complex>& a, const Vector<Complex>& b, std::size_t n) {
  const Complex overlap = inner(b, a, n);
  const Complex phase = overlap == 0.0 ? 1.0 : overlap / std::abs(overlap);
  double sum = 0;
  for (std::size_t i = 0; i < n; ++i) sum += std::norm(a[i] - phase * b[i]);
  return std::sqrt(sum);
}

std::vector<std::vector<std::size_t>> overlapping_groups(std::span<const Ball> balls, std::size_t n) {
  // |c . x| for a unit c changes by no more than the distance, so only neighbours in its order can overlap.
  const Vector<Complex> probe = Random{1}.phases(n);
  std::vector<std::pair<double, std::size_t>> by_lower_end;
  for (std::size_t k = 0; k < balls.size(); ++k) {
    const double height = std::abs(inner(probe, balls[k].center, n)) / std::sqrt(static_cast<double>(n));
    by_lower_end.emplace_back(height - balls[k].radius, k);
  }
  std::ranges::sort(by_lower_end);

  boost::disjoint_sets_with_storage<> sets(balls.size());
  for (auto low = by_lower_end.begin(); low != by_lower_end.end(); ++low) {
    const Ball& ball = balls[low->second];
    for (auto high = low + 1; high != by_lower_end.end() && high->first <= low->first + 2 * ball.radius;
         ++high) {
      const Ball& other = balls[high->second];
      if (sets.find_set(low->second) != sets.find_set(high->second) &&
          projective_distance(ball.center, other.center, n) <= ball.radius + other.radius) {
        sets.union_set(low->second, high->second);
      }
    }
  }

  std::vector<std::vector<std::size_t>> groups;
  std::vector<std::size_t> group_of_root(balls.size(), SIZE_MAX);
  for (std::size_t k = 0; k < balls.size(); ++k) {
    std::size_t& group = group_of_root[sets.find_set(k)];
    group = std::min(group, groups.size());
    if (group == groups.size()) groups.emplace_back();
    groups[group].push_back(k);
  }
  return groups;
}

}  // namespace continuo::spectra
