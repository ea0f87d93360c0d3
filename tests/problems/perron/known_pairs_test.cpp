#include <boost/test/unit_test.hpp>
#include <numbers>
#include <numeric>

#include "tests/problems/perron/judge.hpp"

namespace continuo::testing {
namespace {

std::vector<Position> loose_path(std::size_t order, std::size_t length, Index first = 0) {
  std::vector<Position> edges(length, Position(order));
  for (std::size_t e = 0; e < length; ++e)
    std::iota(edges[e].begin(), edges[e].end(), first + e * (order - 1));
  return edges;
}

/// The largest eigenvalue of a path graph with these weights, by bisection on the signs of its pivots.
Real path_radius(const std::vector<Real>& weights) {
  Real low = 0;
  Real high = 2 * std::ranges::max(weights);
  for (int halving = 0; halving < 80; ++halving) {
    const Real middle = (low + high) / 2;
    Real pivot = middle;
    for (std::size_t k = 0; k < weights.size() && pivot > 0; ++k)
      pivot = middle - weights[k] * weights[k] / pivot;
    (pivot > 0 ? high : low) = middle;
  }
  return high;
}

Entries first_example(double scale) {
  return {3, 3, {{{0, 1, 1}, scale}, {{0, 2, 2}, 2 * scale}, {{1, 0, 0}, 3 * scale}, {{2, 0, 0}, 4 * scale}}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(known_pairs)

BOOST_AUTO_TEST_CASE(the_scale_of_the_entries_does_not_matter) {
  for (const double scale : {1.0, 1e200, 1e-200, 4e307, 1e-307}) {
    for (int storage = 0; storage < 3; ++storage) {
      const PerronPair pair = solve_stored(first_example(scale), storage);
      BOOST_TEST(bracket_fault(pair, std::sqrt(11.0L) * scale) == "");
      BOOST_TEST(pair.vector[2] / pair.vector[1] == std::sqrt(4.0 / 3), boost::test_tools::tolerance(1e-12));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_radius_that_no_double_holds_is_a_failure) {
  const std::vector<double> values(9, 1e308);
  BOOST_TEST(!perron(values, 2).converged);
  BOOST_TEST(!perron(first_example(1e-320).coordinates()).converged);
}

BOOST_AUTO_TEST_CASE(a_huge_diagonal_costs_the_vector_no_digits) {
  Entries entries = first_example(1);
  for (Index i = 0; i < 3; ++i) entries.values[{i, i, i}] = 1e30;
  const PerronPair pair = solve_stored(entries, 1);
  BOOST_TEST(pair.vector[2] / pair.vector[1] == std::sqrt(4.0 / 3), boost::test_tools::tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_loose_path_has_the_radius_and_vector_of_a_path_graph) {
  // The m-th power of a graph has its radius and its nodes' entries to the power 2/m.
  for (const std::size_t order : {2U, 3U, 4U, 7U, 40U}) {
    const std::size_t length = order < 40 ? 3000 : 100;
    const Real angle = std::numbers::pi_v<Real> / static_cast<Real>(length + 2);
    const Real power = 2 / static_cast<Real>(order);
    const PerronPair pair = perron(edge_list(loose_path(order, length)));
    BOOST_TEST(bracket_fault(pair, std::pow(2 * std::cos(angle), power)) == "");
    const Real ratio = pair.vector[0] / pair.vector[length / 2 * (order - 1)];
    BOOST_TEST(std::abs(ratio / std::pow(std::sin(angle), power) - 1) < 1e-8L);
    BOOST_TEST(pair.counts.linear_solves < 30U);
    BOOST_TEST(pair.warnings.empty());
  }
}

BOOST_AUTO_TEST_CASE(random_weights_confine_the_vector_to_a_part_of_a_path) {
  Random random(1);
  for (const std::size_t order : {2U, 3U, 5U}) {
    for (const double decades : {0.01, 0.3, 8.0}) {
      std::vector<double> weights(2000);
      std::vector<Real> graph_weights;
      for (double& weight : weights) {
        weight = std::pow(10, random.between(0, decades));
        graph_weights.push_back(std::pow(static_cast<Real>(weight), static_cast<Real>(order) / 2));
      }
      const PerronPair pair = perron(edge_list(loose_path(order, weights.size()), weights));
      BOOST_TEST(bracket_fault(pair, std::pow(path_radius(graph_weights), 2 / static_cast<Real>(order))) ==
                 "");
      // Plain Newton steps move a cliff by one index each, and take more steps than there are edges.
      BOOST_TEST(pair.counts.linear_solves < weights.size() / 4);
    }
  }
}

BOOST_AUTO_TEST_CASE(entries_far_below_the_range_of_a_double_keep_their_digits) {
  // Along a tail behind one heavy edge of weight w, each entry is 1/sqrt(w^2 - 1) of the last.
  std::vector<double> weights(5000, 1);
  weights[0] = 1e6;
  const PerronPair pair = perron(edge_list(loose_path(2, weights.size()), weights));
  BOOST_TEST(bracket_fault(pair, 1e12L / std::sqrt(1e12L - 1)) == "");
  BOOST_TEST(pair.vector[4000] == 0);
  BOOST_TEST(pair.log_vector[4001] - pair.log_vector[1] == -2000 * std::log(1e12 - 1),
             boost::test_tools::tolerance(1e-13));
}

BOOST_AUTO_TEST_CASE(twin_peaks_far_apart_come_out_level_or_with_a_warning) {
  for (const std::size_t length : {5U, 20U, 40U, 300U}) {
    std::vector<double> weights(length, 1);
    weights.front() = weights.back() = 3;
    const PerronPair pair = perron(edge_list(loose_path(3, length), weights));
    BOOST_TEST((std::abs(pair.vector.front() / pair.vector.back() - 1) < 1e-4 || !pair.warnings.empty()));
    BOOST_TEST(pair.converged);
    BOOST_TEST(pair.counts.linear_solves < 30U);
  }
}

BOOST_AUTO_TEST_CASE(a_regular_hypergraph_of_any_edge_sizes_has_its_degree_for_radius) {
  std::vector<Position> edges;
  for (const Index size : {1U, 2U, 5U, 40U, 200U}) {
    for (Index first = 0; first < 200; first += size) edges.push_back(loose_path(size, 1, first)[0]);
  }
  BOOST_TEST(perron(edge_list(edges)).eigenvalue == 5, boost::test_tools::tolerance(1e-12));
  edges.pop_back();
  BOOST_TEST(bracket_fault(perron(edge_list(edges)), 4) == "");
}

BOOST_AUTO_TEST_CASE(a_hub_of_high_degree_keeps_the_bracket_narrow) {
  std::vector<Position> star;
  for (Index k = 0; k < 64'000; ++k) star.push_back({0, 2 * k + 1, 2 * k + 2});
  BOOST_TEST(bracket_fault(perron(edge_list(star)), 40) == "");
}

BOOST_AUTO_TEST_CASE(uniqueness_and_the_carrying_block_are_reported) {
  struct Case {
    Entries entries;
    Position block;
    bool unique;
  };
  const Position first{0, 0, 0};
  const Position second{1, 1, 1};
  for (const Case& known : std::vector<Case>{{{3, 2, {}}, {}, false},
                                             {{3, 2, {{{0, 1, 1}, 1}}}, {0}, true},
                                             {{3, 2, {{first, 2}, {second, 2}}}, {}, false},
                                             {{3, 2, {{first, 2}, {second, 2}, {{0, 1, 1}, 1}}}, {0}, true},
                                             {{3, 2, {{first, 2}, {second, 3}, {{0, 1, 1}, 1}}}, {1}, true},
                                             // x_2 = 0 and x_2 = x_1 / 2 both solve x_1 x_2 = 2 x_2^2.
                                             {{3, 2, {{first, 2}, {{1, 0, 1}, 1}}}, {0}, false},
                                             {{3, 3, {{first, 2}, {{1, 0, 2}, 1}}}, {0}, true}}) {
    for (int storage = 0; storage < 2; ++storage) {
      const PerronPair pair = solve_stored(known.entries, storage);
      BOOST_TEST(row_fault(pair, known.entries) == "");
      BOOST_TEST(!pair.weakly_irreducible);
      BOOST_TEST((pair.unique == known.unique));
      if (!known.block.empty()) BOOST_TEST(pair.block == known.block);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_chain_that_comes_apart_one_index_at_a_time_is_nilpotent) {
  CoordinateList chain{.shape = {50'000, 50'000, 50'000}, .values = std::vector(49'998, 1.0)};
  for (Index i = 1; i < 49'999; ++i) chain.indices.insert(chain.indices.end(), {i, i - 1, i + 1});
  BOOST_TEST(bracket_fault(perron(chain), 0) == "");
}

BOOST_AUTO_TEST_CASE(threads_do_not_change_the_pair) {
  Random random(2);
  std::vector<Position> edges = loose_path(3, 300, 19'999);
  while (edges.size() < 60'000) edges.push_back(random.edge(2 + random.below(2), 20'000));
  const EdgeList list = edge_list(edges);
  const auto solve = [&] {
    const PerronPair pair = perron(list);
    BOOST_TEST(pair.converged);
    return std::vector(pair.log_vector.begin(), pair.log_vector.end());
  };
  BOOST_TEST((on_threads(1, solve) == on_threads(3, solve)));
}

BOOST_AUTO_TEST_CASE(armadillo_arrays_are_read_with_their_first_index_for_the_row) {
  const PerronPair of_matrix = perron(arma::mat{{0, 4}, {1, 0}});
  BOOST_TEST(of_matrix.vector[0] / of_matrix.vector[1] == 2, boost::test_tools::tolerance(1e-12));
  arma::cube cube(3, 3, 3, arma::fill::zeros);
  for (const auto& [at, value] : first_example(1).values) cube(at[0], at[1], at[2]) = value;
  BOOST_TEST(bracket_fault(perron(cube), std::sqrt(11.0L)) == "");
}

BOOST_AUTO_TEST_CASE(malformed_arguments_are_refused) {
  const std::vector<double> seven(7, 1);
  BOOST_CHECK_THROW(perron(seven, 3), InputError);
  BOOST_CHECK_THROW(perron(seven, 0), InputError);
  BOOST_CHECK_THROW(perron(arma::mat(2, 3, arma::fill::ones)), InputError);
  BOOST_CHECK_THROW(perron(arma::mat{}), InputError);
  BOOST_CHECK_THROW(perron(CoordinateList{{2, 2}, {0, 2}, {1}}), InputError);
  BOOST_CHECK_THROW(perron(CoordinateList{{2, 2}, {0}, {1}}), InputError);
  BOOST_CHECK_THROW(perron(CoordinateList{{2, 2}, {0, 1}, {-1}}), InputError);
  BOOST_CHECK_THROW(perron(edge_list({{0, 1, 0}})), InputError);
  BOOST_CHECK_THROW(perron(edge_list({{0, 1}}, {1, 2})), InputError);
  BOOST_CHECK_THROW(perron(EdgeList{}), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
