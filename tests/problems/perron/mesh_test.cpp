#include <boost/test/unit_test.hpp>
#include <numbers>

#include "problems/perron/vectors.hpp"
#include "problems/perron/walk_solver.hpp"
#include "tests/problems/perron/judge.hpp"

namespace continuo::testing {
namespace {

/// The links of a grid, whose node (row, column) is row * columns + column.
std::vector<Position> grid_links(Index rows, Index columns) {
  std::vector<Position> links;
  for (Index i = 0; i < rows * columns; ++i) {
    if (i % columns + 1 < columns) links.push_back({i, i + 1});
    if (i / columns + 1 < rows) links.push_back({i, i + columns});
  }
  return links;
}

/// A walk along the links, each of which it takes in proportion to rate(from, to).
struct LinkedWalk {
  IndexLists pattern;
  std::vector<double> shares;

  template <class Rate>
  LinkedWalk(const std::vector<Position>& links, std::size_t n, Rate rate) {
    pattern = group_into_lists(n, [&](auto add) {
      for (std::size_t i = 0; i < n; ++i) add(i, i);
      for (const Position& link : links) {
        add(link[0], link[1]);
        add(link[1], link[0]);
      }
    });
    for (Index i = 0; i < n; ++i) {
      for (const Index j : pattern[i]) shares.push_back(i == j ? 0 : rate(i, j));
      const std::span row = std::span{shares}.last(pattern[i].size());
      const double total = std::accumulate(row.begin(), row.end(), 0.0);
      for (double& share : row) share /= total;
    }
  }

  arma::vec image_of(const arma::vec& z) const {
    arma::vec image = z;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      for (std::size_t k = pattern.starts[i]; k < pattern.starts[i + 1]; ++k)
        image[i] -= shares[k] * z[pattern.items[k]];
    }
    return image;
  }
};

/// A symmetric tensor on a triangle mesh, whose diagonal makes x the Perron vector, for the radius 100.
/// The triangles between the two middle rows have the weight `seam`.
Entries planted_mesh(Index columns, const std::vector<Real>& x, double seam, Random& random) {
  Entries entries{3, x.size()};
  for (Index i = 0; i + columns < x.size(); ++i) {
    if (i % columns + 1 == columns) continue;
    for (Position triangle : {Position{i, i + 1, i + columns}, {i + 1, i + columns, i + columns + 1}}) {
      const double weight = i / columns == x.size() / columns / 2 ? seam : random.between(0.5, 2);
      for (int turn = 0; turn < 3; ++turn) {
        std::rotate(triangle.begin(), triangle.begin() + 1, triangle.end());
        entries.values[triangle] = weight;
      }
    }
  }
  const std::vector<Real> image = entries.contract(x);
  for (Index i = 0; i < x.size(); ++i)
    entries.values[{i, i, i}] = static_cast<double>(100 - image[i] / (x[i] * x[i]));
  return entries;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(meshes)

BOOST_AUTO_TEST_CASE(multigrid_recovers_a_planted_solution_whatever_the_size_and_drift) {
  Random random(1);
  for (const Index side : {25U, 150U}) {
    for (const double drift : {1.0, 1.1, 5.0}) {
      const LinkedWalk walk(grid_links(side, side), std::size_t{side} * side,
                            [&](Index i, Index j) { return i < j ? drift : 1; });
      WalkSolver solver(walk.pattern);
      BOOST_REQUIRE(solver.prepare(walk.shares));
      arma::vec planted(walk.pattern.size());
      for (arma::uword i = 0; i < planted.n_elem; ++i)
        planted[i] = std::sin(static_cast<double>(i) / side / side) + random.between(0, 0.001);
      arma::vec z;
      const auto constant = solver.solve(walk.image_of(planted) + 0.25, 1e-7, z);
      BOOST_TEST(std::abs(constant.value_or(0) - 0.25) < 1e-8);
      BOOST_TEST(range_of(arma::vec(z - planted)) < 1e-5);
    }
  }
}

BOOST_AUTO_TEST_CASE(multigrid_declines_a_path_and_a_walk_that_nearly_falls_apart) {
  const auto accepts = [](const LinkedWalk& walk) { return WalkSolver(walk.pattern).prepare(walk.shares); };
  BOOST_TEST(!accepts({grid_links(1, 900), 900, [](Index, Index) { return 1.0; }}));
  for (const double seam : {1.0, 1e-2, 1e-7, 1e-20, 0.0}) {
    const auto rate = [&](Index i, Index j) { return (i < 800) == (j < 800) ? 1 : seam; };
    BOOST_TEST(accepts({grid_links(40, 40), 1600, rate}) == (seam > 1e-3));
  }
  // No link is weak here, but the walk drifts away from the middle row on both sides.
  const auto outward = [](Index i, Index j) {
    const auto offset = [](Index node) { return std::abs(static_cast<int>(node / 40) - 20); };
    return offset(j) > offset(i) ? 2.5 : 1;
  };
  BOOST_TEST(!accepts({grid_links(41, 40), 1640, outward}));
}

BOOST_AUTO_TEST_CASE(a_grid_has_a_product_of_sines_for_its_vector) {
  constexpr Index rows = 60;
  constexpr Index columns = 45;
  const Real down = std::numbers::pi_v<Real> / (rows + 1);
  const Real across = std::numbers::pi_v<Real> / (columns + 1);
  // The m-th power of a graph has its radius and its nodes' entries to the power 2/m.
  for (const std::size_t order : {2U, 3U, 5U}) {
    const Real power = 2 / static_cast<Real>(order);
    std::vector<Real> x;
    for (Index row = 1; row <= rows; ++row) {
      for (Index column = 1; column <= columns; ++column)
        x.push_back(std::pow(std::sin(row * down) * std::sin(column * across), power));
    }
    std::vector<Position> edges = grid_links(rows, columns);
    for (Index next = rows * columns; Position & edge : edges) {
      while (edge.size() < order) edge.push_back(next++);
    }
    const PerronPair pair = perron(edge_list(edges));
    BOOST_TEST(bracket_fault(pair, std::pow(2 * std::cos(down) + 2 * std::cos(across), power)) == "");
    BOOST_TEST(distance_from(x, pair) < 1e-10);
    BOOST_TEST(pair.counts.linear_solves < 12U);
    BOOST_TEST(pair.warnings.empty());
  }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(a_planted_vector_on_a_mesh_is_found_or_warned_of) {
  Random random(2);
  for (int trial = 0; trial < trials(240) / 10; ++trial) {
    const auto columns = static_cast<Index>(20 + random.below(15));
    const double seam = random.among({1.0, 1.0, 1e-2, 1e-4, 1e-6, 1e-9, 1e-13});
    const double slope = random.among({0.0, 0.02, 0.2});
    std::vector<Real> x(std::size_t{columns} * 30);
    for (std::size_t i = 0; i < x.size(); ++i)
      x[i] = std::exp(slope * static_cast<double>(i % columns) + random.between(0, 0.1));
    const Entries entries = planted_mesh(columns, x, seam, random);
    const PerronPair pair = perron(entries.coordinates());
    BOOST_TEST_CONTEXT("trial " << trial << ", seam " << seam << ", slope " << slope) {
      BOOST_TEST(pair.converged);
      BOOST_TEST(row_fault(pair, entries) == "");
      BOOST_TEST(pair.eigenvalue == 100, boost::test_tools::tolerance(1e-12));
      // Rounding the diagonal moves the halves apart by about 1e-14 over the seam's weight.
      if (seam >= 1e-6 || pair.warnings.empty())
        BOOST_TEST(distance_from(x, pair) < std::min(1e-10 + 1e-13 / seam, 1e-4));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
