#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numeric>

#include "drivers/process/process.hpp"
#include "problems/spectra/random.hpp"
#include "tests/problems/spectra/fixture.hpp"

namespace continuo::test {
BOOST_AUTO_TEST_SUITE(positive_pair)

const Keys positive_keys{{"problem.find", "positive"}};

void expect_nonnegative_pair(const Entries& tensor, const Result& result, double unit = 1) {
  BOOST_TEST_REQUIRE((result.status == Status::ok), result.message);
  BOOST_TEST(worst_residual("z_eigen", tensor, result) < 1e-9 * unit);
  BOOST_TEST(result.vector->values.min() >= 0);
  BOOST_TEST(std::abs(arma::norm(result.vector->values) - 1) < 1e-12);
  BOOST_TEST(result.message.find("need not be the largest") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(random_tensors_at_any_scale) {
  std::uint64_t seed = 0;
  for (const double unit : {1.0, 1e8, 1e-8, 1e250, 1e-250}) {
    for (const int order : {2, 3, 4}) {
      Entries tensor = random_tensor(order, 4, ++seed, false, 0);
      for (auto& entry : tensor.values) entry.second = unit * std::pow(entry.second, 8);
      expect_nonnegative_pair(tensor, solve("z_eigen", tensor, positive_keys), unit);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_start_is_used_as_given) {
  const Result result = solve("z_eigen", random_tensor(3, 2, 1, true, 0),
                              {{"problem.find", "positive"}, {"problem.start_vector", "3 4"}});
  const arma::vec& start = result.diagram->branches[0].points[0].state;
  BOOST_TEST(std::abs(start[0] - 0.6) < 1e-12);
  BOOST_TEST(std::abs(start[2] - 125) < 1e-9);
}

BOOST_AUTO_TEST_CASE(reducible_tensors_end_on_the_boundary) {
  for (const Entries& tensor :
       {diagonal_tensor(3, {1, 2, 0}), diagonal_tensor(4, {0, 0}), diagonal_tensor(2, {1, 3, 3}),
        Entries{3, 3, {{{1, 2, 3}, 1}}}, Entries{2, 2, {{{1, 2}, 1}}}, diagonal_tensor(5, {4})}) {
    expect_nonnegative_pair(tensor, solve("z_eigen", tensor, positive_keys));
  }
}

BOOST_AUTO_TEST_CASE(a_hypergraph_gives_centrality) {
  // For one edge of three nodes, x_j x_k = lambda x_i at x = (1, 1, 1) / sqrt(3).
  const process::Scratch scratch;
  const Result result = solve(
      "z_eigen", {}, {{"problem.find", "positive"}, {"problem.input", scratch.write("a.edges", "a b c\n")}});
  expect_eigenvalues(result, {1 / std::sqrt(3.0)});
  BOOST_TEST(result.vector->labels[2] == "c");
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused) {
  BOOST_TEST(refusal("z_eigen", diagonal_tensor(3, {1, -1}), positive_keys).find("negative") !=
             std::string::npos);
  for (const char* start : {"1 1 1", "1 0", "1 -1", "1e200 1", "1e-9 1e-9"}) {
    const Keys keys{{"problem.find", "positive"}, {"problem.start_vector", start}};
    BOOST_TEST(refusal("z_eigen", diagonal_tensor(3, {1, 2}), keys).find("start_vector") !=
               std::string::npos);
  }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(multilinear_pagerank)

/// Each column sends all of its weight to one state, or is dangling. Such tensors are the hard ones.
Entries random_transitions(int order, int dimension, std::uint64_t seed) {
  spectra::Random random{seed};
  Entries tensor{order, dimension};
  for (const auto& column : tabulate(order - 1, dimension, [](const auto&) { return 0.0; }).values) {
    std::vector<int> indices = column.first;
    indices.insert(indices.begin(), static_cast<int>(random.uniform(0, dimension + 1)));
    if (indices[0] > 0) tensor.values[indices] = 1;
  }
  return tensor;
}

/// Against the tensor with its dangling columns filled in.
void expect_pagerank(const Entries& tensor, double alpha, const std::vector<double>& teleport,
                     const Result& result) {
  BOOST_TEST_REQUIRE((result.status == Status::ok), result.message);
  const Entries filled = tabulate(tensor.order, tensor.dimension, [&](std::vector<int> indices) {
    const double dangling = teleport[static_cast<std::size_t>(indices[0] - 1)];
    if (tensor.values.contains(indices)) return tensor.values.at(indices);
    for (indices[0] = 1; indices[0] <= tensor.dimension; ++indices[0]) {
      if (tensor.values.contains(indices)) return 0.0;
    }
    return dangling;
  });
  const std::vector<Complex> x = numbers(result.fields.at("vector"));
  const std::vector<Complex> y = filled.contract(x);
  BOOST_TEST(std::abs(std::accumulate(x.begin(), x.end(), Complex{-1})) < 1e-14);
  for (std::size_t i = 0; i < x.size(); ++i) {
    BOOST_TEST(x[i].real() >= 0);
    BOOST_TEST(std::abs(alpha * y[i] + (1 - alpha) * teleport[i] - x[i]) < 1e-11);
  }
}

BOOST_AUTO_TEST_CASE(random_tensors_of_any_order) {
  std::uint64_t seed = 0;
  for (const int order : {2, 3, 4}) {
    for (const char* alpha : {"0", "0.5", "0.9", "0.999"}) {
      for (const char* solver : {"dense", "sparse", "krylov"}) {
        BOOST_TEST_CONTEXT("seed " << seed) {
          const Entries tensor = random_transitions(order, 4, ++seed);
          const Keys keys{
              {"problem.alpha", alpha}, {"problem.teleport", "0.5 0 0.25 0.25"}, {"linear.type", solver}};
          expect_pagerank(tensor, std::stod(alpha), {0.5, 0, 0.25, 0.25}, solve("pagerank", tensor, keys));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(folds_are_passed_and_reported) {
  // With two states and no teleport to the first, its share x has alpha = x / p(x) for a polynomial p.
  const Entries tensor = tabulate(4, 2, [](const std::vector<int>& i) {
    const auto visits = std::count(i.begin() + 1, i.end(), 1);
    const double chance = visits == 0 ? 0.3 : visits == 1 ? 0 : 1;
    return i[0] == 1 ? chance : 1 - chance;
  });
  const auto alpha = [](double x) { return x / (0.3 * std::pow(1 - x, 3) + x * x * (3 - 2 * x)); };
  double first_fold = 0;
  double second_fold = 1;
  for (int k = 0; k < 50'000; ++k) {
    first_fold = std::max(first_fold, alpha(k * 1e-5));
    second_fold = std::min(second_fold, alpha(0.5 + k * 1e-5));
  }
  const Result result = solve("pagerank", tensor, {{"problem.alpha", "0.99"}, {"problem.teleport", "0 1"}});
  const std::vector<Event>& events = result.diagram->branches[0].events;
  BOOST_TEST_REQUIRE(events.size() == 2);
  BOOST_TEST(std::abs(events[0].parameter - first_fold) < 1e-9);
  BOOST_TEST(std::abs(events[1].parameter - second_fold) < 1e-9);
  BOOST_TEST(std::abs(alpha(result.vector->values[0]) - 0.99) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_bad_column_is_named_or_normalized) {
  const Entries counts{3, 2, {{{1, 1, 1}, 1}, {{1, 2, 1}, 3}, {{2, 2, 1}, 1}}};
  const std::string message = refusal("pagerank", counts);
  BOOST_TEST(message.find("column (:, 2, 1) sums to 4") != std::string::npos, message);
  const Entries shares{3, 2, {{{1, 1, 1}, 1}, {{1, 2, 1}, 0.75}, {{2, 2, 1}, 0.25}}};
  expect_pagerank(shares, 0.85, {0.5, 0.5}, solve("pagerank", counts, {{"problem.normalize", "true"}}));
}

BOOST_AUTO_TEST_CASE(a_hypergraph_is_normalized_by_its_columns) {
  const process::Scratch scratch;
  Entries walk{3, 4};
  walk.set_symmetric({1, 2, 3}, 1);
  walk.set_symmetric({2, 3, 4}, 1);
  for (const int i : {1, 4}) walk.values[{i, 2, 3}] = walk.values[{i, 3, 2}] = 0.5;
  const Keys keys{{"problem.normalize", "true"},
                  {"problem.input", scratch.write("a.edges", "a b c\nb c d\n")}};
  expect_pagerank(walk, 0.85, {0.25, 0.25, 0.25, 0.25}, solve("pagerank", {}, keys));
}

BOOST_AUTO_TEST_CASE(bad_settings_are_refused) {
  const Entries tensor = random_transitions(3, 2, 1);
  for (const char* teleport : {"1", "0 0", "2 -1"}) {
    BOOST_TEST(refusal("pagerank", tensor, {{"problem.teleport", teleport}}).find("teleport") !=
               std::string::npos);
  }
  BOOST_TEST(refusal("pagerank", tensor, {{"problem.alpha", "1.5"}}).find("alpha") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace continuo::test
