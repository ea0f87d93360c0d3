#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numeric>

#include "tests/problems/spectra/fixture.hpp"

namespace continuo::test {
BOOST_AUTO_TEST_SUITE(all_pairs)

/// (x . x)^2, for which every vector is a Z-eigenvector.
Entries sphere_tensor(int dimension) {
  return tabulate(4, dimension, [](const std::vector<int>& i) {
    const auto both = [&](std::size_t a, std::size_t b, std::size_t c) {
      return i[0] == i[a] && i[b] == i[c] ? 1.0 / 3 : 0;
    };
    return both(1, 2, 3) + both(2, 1, 3) + both(3, 1, 2);
  });
}

BOOST_AUTO_TEST_CASE(a_diagonal_tensor_has_harmonic_sums_and_their_types) {
  const Result result = solve("z_eigen", diagonal_tensor(4, {1, 2, 3}));
  const double all = 6.0 / 11;
  expect_eigenvalues(result, {3, 2, 1.2, 1.2, 1, 0.75, 0.75, 2.0 / 3, 2.0 / 3, all, all, all, all});
  for (const Json& pair : result.fields["eigenpairs"]) {
    const auto support =
        std::ranges::count_if(numbers(pair["vector"]), [](Complex x) { return std::abs(x) > 1e-9; });
    BOOST_TEST(pair["type"] == (support == 1 ? "maximum" : support == 2 ? "saddle" : "minimum"));
  }
  BOOST_TEST(result.fields["complete"] == true);
  BOOST_TEST(result.fields["positive_definite"] == true);
  BOOST_TEST(result.vector->values[2] == 1, boost::test_tools::tolerance(1e-12));
  BOOST_TEST(result.steps.back().parameter == 1);
}

BOOST_AUTO_TEST_CASE(random_tensors_lose_no_pair) {
  struct Size {
    int order, dimension;
    std::size_t z_pairs, h_pairs;
  };
  std::uint64_t seed = 0;
  for (const Size size : {Size{3, 2, 3, 4},
                          {3, 3, 7, 12},
                          {3, 4, 15, 32},
                          {4, 3, 13, 27},
                          {5, 2, 5, 8},
                          {5, 3, 21, 48},
                          {7, 2, 7, 12}}) {
    for (const bool symmetric : {false, true, false, true}) {
      const Entries tensor = random_tensor(size.order, size.dimension, ++seed, symmetric);
      for (const std::string module : {"z_eigen", "h_eigen"}) {
        BOOST_TEST_CONTEXT(module << ", seed " << seed) {
          const Result result = solve(module, tensor, {{"run.seed", std::to_string(seed)}});
          const std::size_t count = module == "z_eigen" ? size.z_pairs : size.h_pairs;
          BOOST_TEST(result.fields["complete"] == true);
          BOOST_TEST(result.fields["symmetric"] == symmetric);
          BOOST_TEST(result.fields["paths"]["regular"] == count);
          BOOST_TEST(result.fields["eigenpairs"].size() + result.fields["complex_eigenpairs"].size() ==
                     count);
          BOOST_TEST(worst_residual(module, tensor, result) < 1e-12);
        }
      }
    }
  }
}

// By Morse theory, the indices of the critical points on the projective plane add up to 1.
BOOST_AUTO_TEST_CASE(types_obey_the_euler_characteristic) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Result result = solve("z_eigen", random_tensor(4, 3, seed, true));
    int sum = 0;
    for (const Json& pair : result.fields["eigenpairs"]) sum += pair["type"] == "saddle" ? -1 : 1;
    BOOST_TEST(sum == 1);
  }
}

BOOST_AUTO_TEST_CASE(paths_that_jump_are_followed_again) {
  const Entries tensor = random_tensor(4, 4, 3, true);
  const Keys reckless{{"step.type", "fixed"},
                      {"step.initial", "0.5"},
                      {"step.max", "0.5"},
                      {"predictor.type", "constant"},
                      {"corrector.max_iterations", "50"},
                      {"corrector.max_contraction", "1000"}};
  const Result result = solve("z_eigen", tensor, reckless);
  BOOST_TEST(result.fields["paths"]["regular"] == 40);
  BOOST_TEST(result.fields["eigenpairs"].size() == solve("z_eigen", tensor).fields["eigenpairs"].size());
}

BOOST_AUTO_TEST_CASE(lost_paths_are_a_failure) {
  for (const char* find : {"all", "largest"}) {
    const Result result =
        solve("z_eigen", random_tensor(4, 3, 1, true), {{"path.max_steps", "2"}, {"problem.find", find}});
    BOOST_TEST((result.status == Status::failed));
    BOOST_TEST(result.fields["complete"] == false);
    BOOST_TEST(result.fields["paths"]["failed"] == 13);
  }
}

BOOST_AUTO_TEST_CASE(h_pairs_of_a_diagonal_tensor_are_multiple) {
  const Result result = solve("h_eigen", diagonal_tensor(4, {1, -2, 3}));
  expect_eigenvalues(result, {3, 1, -2});
  for (const Json& pair : result.fields["eigenpairs"]) BOOST_TEST(pair["multiplicity"] == 9);
  BOOST_TEST(result.fields["paths"]["singular"] == 27);
  BOOST_TEST(result.fields["complex_eigenpairs"].empty());
}

BOOST_AUTO_TEST_CASE(a_flat_minimum_is_a_triple_pair) {
  const Result result = solve("z_eigen", diagonal_tensor(4, {1, 0}));
  expect_eigenvalues(result, {1, 0});
  BOOST_TEST(result.fields["eigenpairs"][1]["multiplicity"] == 3);
  BOOST_TEST(result.fields["eigenpairs"][1]["type"] == "minimum");
  BOOST_TEST(result.fields["positive_definite"] == false);
}

BOOST_AUTO_TEST_CASE(close_pairs_are_not_taken_for_a_multiple_one) {
  const Result result = solve("z_eigen", diagonal_tensor(4, {1, 1e-9}));
  expect_eigenvalues(result, {1, 1e-9, 1 / (1e9 + 1), 1 / (1e9 + 1)}, 1e-15);
  BOOST_TEST(result.fields["paths"]["regular"] == 4);
}

BOOST_AUTO_TEST_CASE(isotropic_vectors_are_marked) {
  // x^4 - y^4 has x^2 = -y^2 at two of its four pairs.
  const Result result = solve("z_eigen", diagonal_tensor(4, {1, -1}));
  expect_eigenvalues(result, {1, -1});
  BOOST_TEST_REQUIRE(result.fields["complex_eigenpairs"].size() == 2);
  for (const Json& pair : result.fields["complex_eigenpairs"]) BOOST_TEST(pair.at("isotropic") == true);
}

BOOST_AUTO_TEST_CASE(families_are_sampled_and_flagged) {
  const Entries rank_one = tabulate(4, 3, [](const auto&) { return 1.0; });
  const Result result = solve("z_eigen", rank_one);
  expect_eigenvalues(result, {9, 0});
  BOOST_TEST(result.fields["eigenpairs"][0]["isolated"] == true);
  BOOST_TEST(result.fields["eigenpairs"][1]["isolated"] == false);
  BOOST_TEST(result.warnings.size() == 1);
  BOOST_TEST(worst_residual("z_eigen", rank_one, result) < 1e-10);

  expect_eigenvalues(solve("z_eigen", sphere_tensor(3)), {1});
  expect_eigenvalues(solve("h_eigen", diagonal_tensor(3, {2, 2, 5})), {5, 2});
  expect_eigenvalues(solve("h_eigen", diagonal_tensor(4, {7, 7})), {7});
  for (const char* module : {"z_eigen", "h_eigen"}) {
    const Result zero = solve(module, diagonal_tensor(3, {0, 0, 0}));
    expect_eigenvalues(zero, {0});
    BOOST_TEST(zero.fields["eigenpairs"][0]["isolated"] == false);
  }
}

BOOST_AUTO_TEST_CASE(points_where_families_cross_are_not_isolated) {
  // For x1 x2 x3 x4, each vector with two zeros has the eigenvalue 0, and paths end where these lines meet.
  Entries edge{4, 4};
  edge.set_symmetric({1, 2, 3, 4}, 1);
  const Result result = solve("z_eigen", edge);
  expect_eigenvalues(result, {1.5, 1.5, 1.5, 1.5, 0, -1.5, -1.5, -1.5, -1.5});
}

BOOST_AUTO_TEST_CASE(scale_and_shift_do_not_matter) {
  const Entries tensor = random_tensor(4, 3, 5, true);
  for (const char* module : {"z_eigen", "h_eigen"}) {
    const Result plain = solve(module, tensor);
    const auto expect_mapped = [&](double factor, double shift) {
      Entries mapped = tensor;
      for (auto& entry : mapped.values) entry.second *= factor;
      for (int i = 1; i <= 3; ++i) mapped.values[{i, i, i, i}] += shift;
      std::vector<double> expected;
      for (const Json& pair : plain.fields["eigenpairs"])
        expected.push_back(pair["eigenvalue"].get<double>() * factor + shift);
      expect_eigenvalues(solve(module, mapped), expected, 1e-11 * factor + 1e-14 * shift);
    };
    expect_mapped(1e300, 0);
    expect_mapped(1e-300, 0);
    if (module[0] == 'h') expect_mapped(1, 1e9);
  }
}

BOOST_AUTO_TEST_CASE(dimension_one) {
  expect_eigenvalues(solve("z_eigen", diagonal_tensor(3, {-2})), {2});
  expect_eigenvalues(solve("z_eigen", diagonal_tensor(4, {-2})), {-2});
  expect_eigenvalues(solve("h_eigen", diagonal_tensor(3, {-2})), {-2});
  expect_eigenvalues(solve("h_eigen", diagonal_tensor(2, {-2})), {-2});
}

BOOST_AUTO_TEST_CASE(matrices) {
  const Entries path = tabulate(2, 3, [](const auto& i) { return std::abs(i[0] - i[1]) == 1 ? 1.0 : 0.0; });
  const Result symmetric = solve("z_eigen", path);
  expect_eigenvalues(symmetric, {std::sqrt(2.0), 0, -std::sqrt(2.0)});
  BOOST_TEST(symmetric.fields["eigenpairs"][1]["type"] == "saddle");

  const Result rotation = solve("z_eigen", {2, 2, {{{1, 2}, 1}, {{2, 1}, -1}}});
  expect_eigenvalues(rotation, {});
  BOOST_TEST(std::abs(number(rotation.fields["complex_eigenpairs"][0]["eigenvalue"]) - Complex{0, 1}) <
             1e-14);

  // The companion matrix of (z - 1)^3.
  const Result jordan =
      solve("h_eigen", {2, 3, {{{1, 2}, 1}, {{2, 3}, 1}, {{3, 1}, 1}, {{3, 2}, -3}, {{3, 3}, 3}}});
  expect_eigenvalues(jordan, {1});
  BOOST_TEST(jordan.fields["eigenpairs"][0]["multiplicity"] == 3);

  const Result lopsided = solve("h_eigen", {2, 2, {{{1, 2}, 1e20}, {{2, 1}, 4e-20}}});
  expect_eigenvalues(lopsided, {2, -2});
  BOOST_TEST(lopsided.fields["paths"]["regular"] == 2);

  const Result repeated = solve("h_eigen", diagonal_tensor(2, {2, 2, 1}));
  expect_eigenvalues(repeated, {2, 2, 1});
  BOOST_TEST(repeated.fields["eigenpairs"][0]["isolated"] == false);
}

BOOST_AUTO_TEST_CASE(too_many_paths_are_refused_with_their_count) {
  const std::string message = refusal("z_eigen", diagonal_tensor(4, std::vector<double>(20, 1.0)));
  BOOST_TEST(message.find("1743392200 paths") != std::string::npos, message);
  BOOST_TEST(message.find("problem.search") != std::string::npos);
  BOOST_TEST(!refusal("h_eigen", diagonal_tensor(3, {1, 2}), {{"problem.max_paths", "3"}}).empty());
  BOOST_TEST(refusal("h_eigen", diagonal_tensor(3, {1, 2}), {{"problem.max_paths", "4"}}).empty());
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(extremes)

const Keys largest{{"problem.find", "largest"}};
const Keys smallest{{"problem.find", "smallest"}};

BOOST_AUTO_TEST_CASE(the_smallest_z_pair_of_odd_order_mirrors_the_largest) {
  const Result result = solve("z_eigen", diagonal_tensor(3, {1, 2}), smallest);
  expect_eigenvalues(result, {-2});
  BOOST_TEST(result.fields["eigenpairs"][0]["type"] == "minimum");
  BOOST_TEST(worst_residual("z_eigen", diagonal_tensor(3, {1, 2}), result) < 1e-13);
}

BOOST_AUTO_TEST_CASE(definiteness_near_the_border) {
  // x^4 + y^4 + c x^2 y^2 is positive definite for c > -2.
  for (const double c : {-1.999999, -2.0, -2.000001}) {
    Entries tensor = diagonal_tensor(4, {1, 1});
    tensor.set_symmetric({1, 1, 2, 2}, c / 6);
    for (const char* module : {"z_eigen", "h_eigen"}) {
      const Result result = solve(module, tensor, smallest);
      expect_eigenvalues(result, {(2 + c) / (module[0] == 'z' ? 4 : 2)});
      BOOST_TEST(result.fields["positive_definite"] == (c > -2));
    }
  }
}

BOOST_AUTO_TEST_CASE(an_extreme_on_a_family_is_found) {
  const Entries rank_one = tabulate(4, 4, [](const auto&) { return 1.0; });
  for (const char* module : {"z_eigen", "h_eigen"}) {
    const Result result = solve(module, rank_one, smallest);
    expect_eigenvalues(result, {0});
    BOOST_TEST(result.fields["global"] == true);
  }
  expect_eigenvalues(solve("z_eigen", all_pairs::sphere_tensor(3), largest), {1});
}

BOOST_AUTO_TEST_CASE(a_family_with_no_real_member_is_ruled_out_by_a_perturbation) {
  // (x^2 + y^2 + z^2)^2 + 2 w^4 has the H-eigenvalue 0 on a complex cone.
  Entries tensor = all_pairs::sphere_tensor(3);
  tensor.dimension = 4;
  tensor.values[{4, 4, 4, 4}] = 2;
  const Result result = solve("h_eigen", tensor, smallest);
  expect_eigenvalues(result, {1});
  BOOST_TEST(result.fields["positive_definite"] == true);
  BOOST_TEST(result.warnings.at(0).find("to within") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_family_with_varying_eigenvalue_leaves_the_extreme_unverified) {
  // A x^2 = x_1 x
  const Result result = solve("z_eigen", {3, 2, {{{1, 1, 1}, 1}, {{2, 1, 2}, 1}}}, largest);
  BOOST_TEST((result.status == Status::failed));
  BOOST_TEST(result.fields["global"] == false);
}

BOOST_AUTO_TEST_CASE(a_nonnegative_tensor_takes_the_perron_pair_at_any_size) {
  Entries cycle{3, 60};
  for (int i = 1; i <= 60; ++i) cycle.values[{i, i, i % 60 + 1}] = 2;
  const Result result = solve("h_eigen", cycle, largest);
  expect_eigenvalues(result, {2});
  BOOST_TEST(result.fields["global"] == true);
}

BOOST_AUTO_TEST_CASE(local_searches_agree_with_all_pairs_and_say_that_they_are_local) {
  for (const int order : {3, 4}) {
    const Entries tensor = random_tensor(order, 4, 7, true);
    for (const char* module : {"z_eigen", "h_eigen"}) {
      for (Keys keys : {largest, smallest}) {
        const double expected = solve(module, tensor, keys).fields["eigenpairs"][0]["eigenvalue"];
        keys["problem.search"] = "local";
        const Result local = solve(module, tensor, keys);
        expect_eigenvalues(local, {expected}, 1e-10);
        BOOST_TEST(local.fields["global"] == false);
        BOOST_TEST(local.warnings.size() == 1);
      }
    }
  }
  BOOST_TEST(!refusal("z_eigen", diagonal_tensor(3, {1, 2}), {{"problem.search", "local"}}).empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace continuo::test
