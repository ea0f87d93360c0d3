#include <boost/test/unit_test.hpp>
#include <numeric>

#include "tests/problems/perron/judge.hpp"

namespace continuo::testing {
namespace {

/// A weakly irreducible tensor whose rows are scaled to give it a chosen Perron pair.
struct Planted {
  Entries entries;
  std::vector<Real> x{};
  double radius = 1;
  /// Whether every link carries a fair share of its row, so that the entries determine the vector well.
  bool well_coupled = false;
  std::string recipe;
};

Planted plant(Random& random) {
  const std::size_t order = 2 + random.below(5);
  const auto period = random.among<std::size_t>({1, 1, 1, 2, 3, 5});
  const std::size_t n = period * (2 + random.below(random.among<std::size_t>({3, 8, 40}) / period + 1));
  const auto extra = random.among<std::size_t>({0, 1, 3, 12});
  const auto clusters = random.among<std::size_t>({1, 1, 2, 4});
  const double coupling = clusters == 1 ? 1 : random.among({1e-3, 1e-8, 1e-13, 1e-30});
  const double decades = random.among({0.0, 1.0, 20.0, 200.0}) / static_cast<double>(order - 1);
  const double share_decades = random.among({0.5, 0.5, 6.0, 40.0});
  const bool banded = random.below(3) == 0;
  const double diagonal_share = period == 1 ? random.among({0.0, 0.0, 1.0, 1e6}) : 0;

  Planted planted{.entries = {order, n},
                  .radius = decades < 30 ? random.among({2.5, 1e-100, 1e100}) : 2.5,
                  .well_coupled = clusters == 1 && share_decades < 1 && diagonal_share <= 1,
                  .recipe = fmt::format(
                      "order {}, n {}, period {}, extra {}, coupling {}, decades {}, shares {}, diagonal {}",
                      order, n, period, extra, coupling, decades, share_decades, diagonal_share)};
  while (planted.x.size() < n) planted.x.push_back(std::pow(10.0L, -random.between(0, decades)));
  for (Index i = 0; i < n; ++i) {
    // Trailing indices lie one class further round the period, and the first entry closes a cycle through
    // all.
    const auto successor = [&] {
      return static_cast<Index>((i + 1 + period * (banded ? n - 2 + random.below(4) : random.below(n))) % n);
    };
    std::map<Position, Real> shares;
    for (std::size_t k = 0; k <= extra; ++k) {
      Position at(order, static_cast<Index>((i + 1) % n));
      at[0] = i;
      for (std::size_t mode = k == 0 ? 2 : 1; mode < order; ++mode) at[mode] = successor();
      const bool crosses =
          std::ranges::any_of(at, [&](Index j) { return j * clusters / n != i * clusters / n; });
      shares[at] = std::pow(10.0L, -random.between(0, share_decades)) * (crosses ? coupling : 1);
    }
    if (diagonal_share > 0) shares[Position(order, i)] = diagonal_share;
    Real total = 0;
    for (const auto& share : shares) total += share.second;
    for (const auto& [at, share] : shares) {
      Real entry = planted.radius * share / total;
      for (std::size_t mode = 1; mode < order; ++mode) entry *= planted.x[i] / planted.x[at[mode]];
      planted.entries.values[at] = static_cast<double>(entry);
    }
  }
  return planted;
}

/// The largest lower bound that a shifted power iteration finds on any subset of the indices. Each is a true
/// bound, and on the right subset it converges to the spectral radius.
Real radius_by_subsets(const Entries& entries) {
  Real radius = 0;
  for (std::size_t subset = 1; subset < std::size_t{1} << entries.dimension; ++subset) {
    std::vector<Real> x(entries.dimension);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = static_cast<Real>(subset >> i & 1U);
    for (int iteration = 0; iteration < 3000; ++iteration) {
      const std::vector<Real> y = entries.contract(x);
      Real low = HUGE_VALL;
      Real high = 0;
      for (std::size_t i = 0; i < x.size(); ++i) {
        if (x[i] == 0) continue;
        const Real quotient = y[i] / integer_power(x[i], entries.order - 1);
        low = std::min(low, quotient);
        high = std::max(high, quotient);
        x[i] *= std::pow((quotient + 0.5L) / (radius + 1), 1 / static_cast<Real>(entries.order - 1));
      }
      radius = std::max(radius, low);
      const auto [least, most] = std::ranges::minmax(x, {}, [](Real v) { return v == 0 ? 1 : v; });
      if (low == 0 || high <= radius * (1 + 1e-16L) || (least > 0 && least < 1e-30L * most)) break;
      const Real largest = std::ranges::max(x);
      for (Real& entry : x) entry /= largest;
    }
  }
  return radius;
}

Entries few_entries(Random& random, std::size_t most_indices, double decades) {
  Entries entries{2 + random.below(3), 1 + random.below(most_indices)};
  const bool ties = random.below(2) == 0;
  for (std::size_t k = random.below(3 * entries.dimension); k-- > 0;) {
    Position at(entries.order, random.below(entries.dimension));
    for (Index& i : at) i = random.below(2) == 0 ? i : random.below(entries.dimension);
    entries.values[at] = ties ? 1 + random.below(2) : std::pow(10, random.between(-decades, decades));
  }
  return entries;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(the_bracket_holds_a_planted_radius) {
  for (int seed = 0; seed < trials(400); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Planted planted = plant(random);
    const PerronPair pair = solve_stored(planted.entries, seed);
    std::string fault = bracket_fault(pair, planted.radius) + row_fault(pair, planted.entries);
    for (std::size_t i = 0; planted.well_coupled && i < planted.x.size(); ++i) {
      const Real error = pair.log_vector[i] - pair.log_vector[0] - std::log(planted.x[i] / planted.x[0]);
      if (!(std::abs(error) < 1e-9L)) fault = fmt::format("entry {} is off by {}", i, error);
    }
    BOOST_TEST((pair.weakly_irreducible && fault.empty()),
               "seed " << seed << " (" << planted.recipe << "): " << fault);
  }
}

BOOST_AUTO_TEST_CASE(reducible_tensors_agree_with_a_search_over_subsets) {
  for (int seed = 0; seed < trials(150); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Entries entries = few_entries(random, 5, 0.3);
    const PerronPair pair = solve_stored(entries, seed);
    const std::string fault = bracket_fault(pair, radius_by_subsets(entries)) + row_fault(pair, entries);
    BOOST_TEST(fault.empty(), "seed " << seed << ": " << fault);
  }
}

BOOST_AUTO_TEST_CASE(wild_reducible_tensors_give_an_eigenpair_in_every_storage) {
  // Seed 3315 has entries near 1e282, where a careless update leaves a vector that is not a number.
  for (int seed = 3315; seed < 3315 + trials(200); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Entries entries = few_entries(random, 40, random.among({1.0, 10.0, 100.0, 290.0}));
    const PerronPair sparse = solve_stored(entries, 0);
    const PerronPair dense = solve_stored(entries, 1 + seed % 2);
    std::string fault = bracket_fault(sparse, sparse.eigenvalue) + row_fault(sparse, entries) +
                        bracket_fault(dense, dense.eigenvalue) + row_fault(dense, entries);
    if (sparse.bracket.low > dense.bracket.high || dense.bracket.low > sparse.bracket.high)
      fault += "the brackets part";
    BOOST_TEST(fault.empty(), "seed " << seed << ": " << fault);
  }
}

BOOST_AUTO_TEST_CASE(weighted_hypergraphs_of_mixed_sizes_solve_their_defining_equation) {
  for (int seed = 0; seed < trials(60); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const std::size_t order = 2 + random.below(3);
    const std::size_t nodes = order + random.below(20);
    const double decades = random.among({0.0, 1.0, 30.0});
    std::vector<Position> edges{random.edge(order, nodes)};
    for (std::size_t k = random.below(nodes); k-- > 0;)
      edges.push_back(random.edge(1 + random.below(order), nodes));
    std::vector<double> weights;
    while (weights.size() < edges.size()) weights.push_back(std::pow(10, random.between(-decades, decades)));
    const EdgeList list = edge_list(edges, weights);
    const Entries entries = adjacency_entries(list, order);
    const PerronPair pair = perron(list);
    std::string fault = bracket_fault(pair, pair.eigenvalue) + row_fault(pair, entries);
    if (std::abs(perron(entries.coordinates()).eigenvalue / pair.eigenvalue - 1) > 2e-12)
      fault += "another radius";
    BOOST_TEST(fault.empty(), "seed " << seed << ": " << fault);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
