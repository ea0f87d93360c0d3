#include <random>

#include "framework/core/constrained_solver.hpp"
#include "framework/core/input_error.hpp"
#include "tests/framework/core/fixtures.hpp"

namespace continuo::test {
namespace {

template <Scalar T>
T draw(std::mt19937& random) {
  std::uniform_real_distribution<double> uniform(-1, 1);
  if constexpr (std::same_as<T, double>) {
    return uniform(random);
  } else {
    return {uniform(random), uniform(random)};
  }
}

/// Sparse, with a dominant entry in each row that is off the diagonal unless `shift` is 0.
template <Scalar T>
Matrix<T> random_matrix(arma::uword n, arma::uword shift, std::mt19937& random) {
  Matrix<T> matrix(n, n);
  for (arma::uword i = 0; i < n; ++i) {
    for (const arma::uword j : {i, (i + 1) % n, (3 * i + 2) % n}) matrix(i, j) = draw<T>(random);
    matrix(i, (i + shift) % n) += random() % 2 == 0 ? 6.0 : -6.0;
  }
  return matrix;
}

template <Scalar T>
void check_solvers() {
  std::mt19937 random(1);
  for (const std::string& name : solvers) {
    const auto solver = named<T>({.solver = name}).solver;
    for (int trial = 0; trial < 24; ++trial) {
      const arma::uword n = std::array<arma::uword, 3>{1, 7, 40}[static_cast<std::size_t>(trial / 8)];
      BOOST_TEST_INFO_SCOPE(name << " in trial " << trial);
      // Successive matrices share their pattern but not their pivots.
      Matrix<T> whole = random_matrix<T>(n, name == "krylov" ? 0 : random() % 2, random);
      Jacobian<T> matrix{whole};
      if (trial % 4 != 0) matrix.base = SparseMatrix<T>(whole);
      if (trial % 2 == 1) {
        matrix.left = Matrix<T>(n, 2).imbue([&] { return draw<T>(random); });
        matrix.right = Matrix<T>(n, 2).imbue([&] { return draw<T>(random) / static_cast<double>(n); });
        whole += matrix.left * matrix.right.st();
      }
      const Vector<T> expected = Vector<T>(n).imbue([&] { return draw<T>(random); });
      Vector<T> x = whole * expected;
      BOOST_TEST_REQUIRE((solver->factorize(matrix, n) && solver->solve(x)));
      for (arma::uword i = 0; i < n; ++i) BOOST_TEST(std::abs(x[i] - expected[i]) < 1e-8);
      if constexpr (std::same_as<T, double>) {
        const std::optional<Determinant> determinant = solver->determinant();
        BOOST_TEST_REQUIRE(determinant.has_value() == (name != "krylov"));
        if (!determinant) continue;
        BOOST_CHECK_CLOSE_FRACTION(determinant->sign * std::exp(determinant->log_abs), arma::det(whole),
                                   1e-10);
      }
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(linear)

BOOST_AUTO_TEST_CASE(solvers_recover_planted_solutions) {
  check_solvers<double>();
  check_solvers<Complex>();
}

BOOST_AUTO_TEST_CASE(a_singular_matrix_is_reported) {
  const Jacobian<double> matrix{arma::mat{{1, 2}, {2, 4}}};
  for (const std::string& name : solvers) {
    const auto solver = named({.solver = name}).solver;
    arma::vec x{1, 0};
    BOOST_TEST(!(solver->factorize(matrix, 2) && solver->solve(x)), name);
  }
}

// The first row's size must not make its negligible entry a pivot, with new pivots or with kept ones.
BOOST_AUTO_TEST_CASE(the_sparse_solver_ignores_the_sizes_of_rows) {
  for (const double size : {1e-200, 1e20, 1e200}) {
    for (const bool kept : {false, true}) {
      BOOST_TEST_INFO_SCOPE(size << (kept ? " with kept pivots" : ""));
      const auto solver = named({.solver = "sparse"}).solver;
      const Jacobian<double> earlier{arma::mat{{2, 1}, {1, 2}}};
      if (kept) BOOST_TEST_REQUIRE(solver->factorize(earlier, 2));
      const Jacobian<double> matrix{arma::mat{{1e-17 * size, size}, {1, 1}}};
      arma::vec x{3 * size, 5};
      BOOST_TEST_REQUIRE((solver->factorize(matrix, 2) && solver->solve(x)));
      BOOST_TEST(arma::abs(x - arma::vec{2, 3}).max() < 1e-14);
      const Determinant determinant = solver->determinant().value();
      BOOST_TEST(determinant.sign == -1);
      BOOST_CHECK_CLOSE_FRACTION(determinant.log_abs, std::log(size), 1e-14);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_solver_refuses_what_it_cannot_take) {
  const Jacobian<double> identity{Operator<double>{[](const arma::vec& in, arma::vec& out) { out = in; }}};
  BOOST_CHECK_THROW(named({.solver = "sparse"}).solver->factorize(identity, 3), InputError);
  BOOST_CHECK_THROW(named({.solver = "dense"}).solver->factorize(identity, 1'000'000), InputError);
}

// The path graph's Laplacian is singular, as D_u H is at a fold.
BOOST_AUTO_TEST_CASE(the_bordered_solve_is_accurate_at_a_fold) {
  constexpr arma::uword n = 30;
  std::mt19937 random(2);
  for (const std::string& name : solvers) {
    for (const double gap : {1e-3, 1e-9, 1e-14, 0.0}) {
      BOOST_TEST_INFO_SCOPE(name << " at " << gap);
      arma::mat whole(n + 1, n + 1, arma::fill::ones);
      for (arma::uword i = 0; i < n; ++i) {
        for (arma::uword j = 0; j < n; ++j) whole(i, j) = i == j + 1 || j == i + 1 ? -1 : 0;
        whole(i, i) = (i == 0 || i == n - 1 ? 1 : 2) + gap;
      }
      const Linearization<double> at{arma::vec(n),
                                     {arma::sp_mat(arma::mat(whole.submat(0, 0, n - 1, n - 1)))},
                                     arma::vec(n, arma::fill::ones)};
      const auto solver = named({.solver = name}).solver;
      ConstrainedSolver<double> constrained(*solver);
      constrained.hold_plane(arma::vec(n + 1, arma::fill::ones), arma::vec(n + 1, arma::fill::ones), 1);
      const arma::vec expected = arma::vec(n + 1).imbue([&] { return draw<double>(random); });
      arma::vec x = whole * expected;
      BOOST_TEST_REQUIRE(constrained.solve(at, x));
      for (arma::uword i = 0; i <= n; ++i)
        BOOST_TEST(std::abs(x[i] - expected[i]) < (name == "krylov" ? 1e-6 : 1e-11));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::test
