#include <boost/test/unit_test.hpp>

#include "tests/problems/perron/judge.hpp"

namespace continuo::testing {
namespace {

/// Parts of one size whose rows are scaled to make x the Perron vector, for the radius 1. The first row of
/// each part gives the share `coupling` to the next part, so all parts have about that radius too.
Entries twin_parts(std::size_t order, const std::vector<Real>& x, Index size, std::size_t links,
                   double coupling, Random& random) {
  Entries entries{order, x.size()};
  for (Index i = 0; i < x.size(); ++i) {
    const Index first = i - i % size;
    std::map<Position, Real> shares;
    for (std::size_t k = 0; k < links; ++k) {
      Position at(order, first + (i + 1) % size);
      for (Index& j : at) j = k == 0 ? j : first + random.below(size);
      at[0] = i;
      shares[at] = random.between(0.5, 1);
    }
    Real total = 0;
    for (const auto& share : shares) total += share.second;
    if (i == first) {
      Position at(order, static_cast<Index>((i + size) % x.size()));
      at[0] = i;
      total += shares[at] = coupling * total;
    }
    for (auto [at, share] : shares) {
      for (std::size_t mode = 1; mode < order; ++mode) share *= x[i] / x[at[mode]];
      entries.values[at] = static_cast<double>(share / total);
    }
  }
  return entries;
}

bool warns_of_the_vector(const PerronPair& pair) {
  return std::ranges::any_of(pair.warnings, [](const std::string& w) { return w.starts_with("the vector"); });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(weak_links)

// At x = 1 the quotients differ by 3e-15. In the first tensor, removing the diagonal shows that the squares
// of x are as 1 to 2. The second has no such way out.
BOOST_AUTO_TEST_CASE(a_start_that_passes_for_a_solution_is_not_trusted) {
  for (const int storage : {0, 1}) {
    const Entries entries{3, 2, {{{0, 0, 0}, 1}, {{0, 1, 1}, 1e-15}, {{1, 0, 0}, 4e-15}, {{1, 1, 1}, 1}}};
    const PerronPair pair = solve_stored(entries, storage);
    BOOST_TEST(pair.vector[1] / pair.vector[0] == std::sqrt(2.0), boost::test_tools::tolerance(1e-12));
    BOOST_TEST(pair.warnings.empty());

    const Entries cycles{
        2, 4, {{{0, 1}, 1}, {{1, 0}, 1}, {{2, 3}, 1}, {{3, 2}, 1}, {{0, 2}, 1e-15}, {{2, 0}, 4e-15}}};
    BOOST_TEST(warns_of_the_vector(solve_stored(cycles, storage)));
  }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(parts_of_equal_radius_get_their_true_sizes_or_a_warning) {
  for (int seed = 0; seed < trials(300); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const std::size_t order = 2 + random.below(3);
    const auto size = random.among<Index>({3, 12, 12, 40, 200});
    const auto links = random.among<std::size_t>({2, 4, 12});
    const double coupling = random.among({1e-2, 1e-5, 1e-8, 1e-10, 1e-12, 1e-14, 1e-17, 1e-40});
    const double roughness = random.among({0.0, 0.1, 2.0});
    std::vector<Real> x(std::size_t{size} * (2 + random.below(2)));
    for (std::size_t i = 0; i < x.size(); ++i)
      x[i] = std::exp(random.between(0, roughness)) * (i < size && roughness > 0 ? 3 : 1);
    const Entries entries = twin_parts(order, x, size, links, coupling, random);
    const PerronPair pair = solve_stored(entries, seed);
    BOOST_TEST_CONTEXT(fmt::format(
        "seed {}: order {}, n {}, size {}, links {}, coupling {}, roughness {}; solves {}, width {:.1e}",
        seed, order, x.size(), size, links, coupling, roughness, pair.counts.linear_solves,
        pair.bracket.width())) {
      BOOST_TEST(row_fault(pair, entries) == "");
      if (coupling >= 1e-5) BOOST_TEST(pair.warnings.empty());
      // The entries of the other parts are rounded too, which alone moves them by 1e-16 over the coupling.
      if (coupling < 1e-13) BOOST_TEST(warns_of_the_vector(pair));
      if (!warns_of_the_vector(pair)) BOOST_TEST(distance_from(x, pair) < 1e-4);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
