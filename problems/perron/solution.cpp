#include "problems/perron/solution.hpp"

#include "problems/tensor/parallel.hpp"

namespace continuo {

std::pair<arma::vec, arma::vec> unit_vector(const std::vector<Wide>& x) {
  const Wide largest = std::ranges::max(x, std::less{});
  const auto squares = pairwise_sum<double>(0, x.size(), [&](std::size_t i) {
    const auto entry = static_cast<double>(x[i] / largest);
    return entry * entry;
  });
  const Wide norm = largest * Wide(std::sqrt(squares));
  std::pair<arma::vec, arma::vec> unit{arma::vec(x.size()), arma::vec(x.size())};
  parallel_ranges(x.size(), 10 * static_cast<double>(x.size()), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const Wide entry = x[i] / norm;
      unit.first[i] = static_cast<double>(entry);
      unit.second[i] = entry.log();
    }
  });
  return unit;
}

}  // namespace continuo
