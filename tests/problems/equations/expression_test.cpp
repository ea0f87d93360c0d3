#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <numbers>
#include <random>

#include "problems/equations/compiled_problem.hpp"
#include "problems/equations/formula.hpp"
#include "tests/problems/equations/configuration.hpp"

namespace continuo::expression {
namespace {

Model model_of(const std::string& entries) {
  return read_model(testing::configure(entries), {"problem.parameter", "", ""});
}

struct Jet {
  double value, dx, dp;
};

Jet jet(const std::string& formula, double x = 0, double p = 0) {
  CompiledProblem problem{model_of("start.p=0; start.x=0; equations.f=" + formula)};
  Linearization<double> out;
  problem.linearize({x}, p, out);
  return {out.residual(0), out.du.dense()(0, 0), out.dt(0)};
}

std::string refusal(const std::string& entries) {
  try {
    model_of(entries);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

void check_refused(const std::string& entries, const std::string& wanted) {
  const std::string message = refusal(entries);
  BOOST_TEST(message.find(wanted) != std::string::npos, "'" << message << "' lacks '" << wanted << "'");
}

std::string repeated(const std::string& piece, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += piece;
  return text;
}

/// A smooth expression of x and p that is defined everywhere.
std::string random_formula(std::mt19937& random, int depth) {
  static const std::vector<std::string> leaves{"x", "p", "x", "0.7", "2"};
  static const std::vector<std::string> forms{"({}+{})",       "({}-{})",
                                              "({}*{})",       "({}/(2+sin({})))",
                                              "tanh({})",      "(2+cos({}))^atan({})",
                                              "(-atan({})^3)", "hypot({},3+erf({}))"};
  if (depth == 0) return leaves[random() % leaves.size()];
  const std::string& form = forms[random() % forms.size()];
  const std::string left = random_formula(random, depth - 1);
  return fmt::format(fmt::runtime(form), left, random_formula(random, depth - 1));
}

void check_against_differences(const std::string& formula, double x, double p) {
  BOOST_TEST_CONTEXT(formula) {
    const double h = 1e-6;
    const Jet exact = jet(formula, x, p);
    const double dx = (jet(formula, x + h, p).value - jet(formula, x - h, p).value) / (2 * h);
    const double dp = (jet(formula, x, p + h).value - jet(formula, x, p - h).value) / (2 * h);
    BOOST_TEST(std::abs(exact.dx - dx) < 1e-7 * (1 + std::abs(dx)));
    BOOST_TEST(std::abs(exact.dp - dp) < 1e-7 * (1 + std::abs(dp)));
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(expressions)

BOOST_AUTO_TEST_CASE(operators_bind_as_in_mathematics) {
  const std::vector<std::pair<std::string, double>> cases{{"-2^2", -4},
                                                          {"2^3^2", 512},
                                                          {"2**3**2", 512},
                                                          {"2^-1", 0.5},
                                                          {"-2**-2", -0.25},
                                                          {"8/4/2", 1},
                                                          {"8-4-2", 2},
                                                          {"2+3*4", 14},
                                                          {"2*-3", -6},
                                                          {"--+3", 3},
                                                          {"1/2*4", 2},
                                                          {"2^-1*4", 2},
                                                          {"1.e1+.5", 10.5},
                                                          {"min(3, 1, 2)", 1},
                                                          {"max(1,2)^2", 4},
                                                          {"1E-2", 0.01},
                                                          {"(-2)^2", 4},
                                                          {"sqrt (4)", 2},
                                                          {"1 +\n   2", 3},
                                                          {"pi", std::numbers::pi},
                                                          {"0.1234567890123456789", 0.1234567890123456789}};
  for (const auto& entry : cases) BOOST_TEST(jet(entry.first).value == entry.second, entry.first);
}

BOOST_AUTO_TEST_CASE(every_function_has_its_derivative) {
  for (const auto& name : function_names()) {
    const bool binary = arity(*find_function(name)) == 2;
    const std::string argument = name == "acosh" ? "1+x*p" : "x*p";
    check_against_differences(fmt::format("{}({})", name, binary ? "x,p" : argument), 0.6, 0.9);
  }
}

BOOST_AUTO_TEST_CASE(random_formulas_have_their_derivatives) {
  std::mt19937 random{1};
  std::uniform_real_distribution<double> value{-1, 1};
  for (int trial = 0; trial < 200; ++trial) {
    const double x = value(random);
    const double p = value(random);
    check_against_differences(random_formula(random, 4), x, p);
  }
}

BOOST_AUTO_TEST_CASE(derivatives_hold_at_awkward_points) {
  BOOST_TEST(jet("x^2", -3).dx == -6);
  BOOST_TEST(jet("x^3", -2).dx == 12);
  BOOST_TEST(jet("x^2").dx == 0);
  BOOST_TEST(jet("x^0").dx == 0);
  BOOST_TEST(jet("x^p", 0, 1).dx == 1);
  BOOST_TEST(jet("x^p", 0, 2.5).dp == 0);
  BOOST_TEST(jet("0^p", 0, 2).dp == 0);
  BOOST_TEST(jet("x*sqrt(x)").dx == 0);
  BOOST_TEST(jet("x + sqrt(p)").dx == 1);
  BOOST_TEST(jet("p*x - x*sqrt(x^2)", 0, 3).dx == 3);
  BOOST_TEST(jet("max(1, sqrt(x))").dx == 0);
  BOOST_TEST(jet("x - (1-p)^(3/2)", 0, 1).dp == 0);
  BOOST_TEST(std::isnan(jet("0*sqrt(x)", -1).value));
  BOOST_TEST(std::isnan(jet("min(1, log(x))", -1).value));
}

BOOST_AUTO_TEST_CASE(equal_parts_are_computed_once) {
  const Model model = model_of("start.p=0; start.x=0; equations.f=exp(x*p) + exp(p*x)*(1+2)");
  BOOST_TEST(Tape(model.graph, model.equations).instructions() == 4U);
}

BOOST_AUTO_TEST_CASE(length_is_free_but_nesting_is_limited) {
  BOOST_TEST(jet("x" + repeated("+x", 50'000), 2).dx == 50'001);
  BOOST_TEST(jet(repeated("(", max_nesting) + "x" + repeated(")", max_nesting)).dx == 1);
  for (const char* opening : {"(", "-", "2^", "sin("}) {
    check_refused("start.p=0; start.x=" + repeated(opening, 100'000) + "1", "nested more than 256");
  }
  std::string chain = "start.p=0; start.x=0; equations.f=d0; definitions.d1000=x";
  for (int i = 0; i < 1000; ++i) chain += fmt::format(";definitions.d{}=d{}+x", i, i + 1);
  CompiledProblem problem{model_of(chain)};
  arma::vec out(1);
  problem.residual({1.0}, 0, out);
  BOOST_TEST(out(0) == 1001);
}

BOOST_AUTO_TEST_CASE(a_mistake_is_shown_in_place) {
  BOOST_TEST(refusal("start.p=0; start.theta=0; equations.f=p + thetta") ==
             "test.ini:3:5: unknown symbol 'thetta'; did you mean 'theta'?\n    p + thetta\n        ^");
  const std::string system = "start.p=0; start.x=0; equations.f=";
  check_refused(system + "x +\n  p $", ":4:5: expected an operator");
  check_refused(system + "λ + + ", ":3:7: expected a number");
  check_refused(system + "2x", ":3:2: expected an operator; a product needs");
  check_refused(system + "x(1-x)", "write x*(...)");
  check_refused(system + "(x+1", ":3:5: expected an operator or a closing");
  check_refused(system + "x+1)", ":3:4: this parenthesis");
  check_refused(system + "x = p", "unexpected '='");
  check_refused(system + "sqr(x)", "did you mean 'sqrt'");
  check_refused(system + "atan2(x)", "takes 2 arguments, not 1");
  check_refused(system + "sin", "needs parentheses");
  check_refused(system + "1e999", "outside the range");
}

BOOST_AUTO_TEST_CASE(a_faulty_system_is_explained) {
  const std::string start = "start.p=0; start.x=0;";
  check_refused(start + "start.y=0; equations.f=x", "1 equation (f) for 2 unknowns (x, y)");
  check_refused(start, "no equations for 1 unknown");
  check_refused(start + "equations.y'=x", "not an unknown");
  check_refused(start + "equations.p'=x", "the parameter");
  check_refused(start + "equations.x''=x", "higher order");
  check_refused(start + "constants.x=1", "defined twice");
  check_refused(start + "constants.a=x; equations.f=a", "depends on the unknown 'x'");
  check_refused(start + "constants.a=1/0", "not a finite number");
  check_refused(start + "constants.2a=1", "not a name");
  check_refused(start + "definitions.a=b; definitions.b=a", "circular");
  check_refused("start.P=0; start.x=0", "the parameter 'p' has no value");
}

BOOST_AUTO_TEST_CASE(likely_slips_give_warnings) {
  BOOST_TEST(model_of("start.p=0; start.x=0; equations.f=x-p").warnings.empty());
  for (const char* slip : {"equations.f=x", "equations.x=x-p", "constants.b=1; equations.f=x-p"}) {
    BOOST_TEST(model_of(std::string{"start.p=0; start.x=0;"} + slip).warnings.size() == 1U, slip);
  }
}

BOOST_AUTO_TEST_CASE(constants_follow_a_parameter_that_is_one_of_them) {
  const Model model = model_of("constants.q=2*p; constants.p=3; start.x=q+1; equations.f=x-q");
  BOOST_TEST(model.start.t == 3);
  BOOST_TEST(model.start.u(0) == 7);
  Linearization<double> out;
  CompiledProblem{model}.linearize({0.0}, 1, out);
  BOOST_TEST(out.dt(0) == -2);
}

BOOST_AUTO_TEST_CASE(differential_equations_take_the_order_of_their_unknowns) {
  CompiledProblem problem{model_of("start.x=0; start.p=0; start.y=0; equations.y'=3*y; equations.x'=2*x+y")};
  Linearization<double> out;
  problem.linearize({0.0, 0.0}, 0, out);
  BOOST_TEST(problem.differential());
  BOOST_TEST(arma::approx_equal(out.du.dense(), arma::mat{{2, 1}, {0, 3}}, "absdiff", 0));
}

BOOST_AUTO_TEST_CASE(a_large_banded_system_is_sparse) {
  const arma::uword n = 60;
  std::string entries = "start.p=0";
  for (arma::uword i = 0; i < n; ++i) {
    entries += fmt::format(";start.u{0}=0; equations.f{0}=u{0}^2 - p*u{1}", i, (i + 1) % n);
  }
  CompiledProblem problem{model_of(entries)};
  Linearization<double> out;
  const arma::vec u = arma::regspace(0, n - 1);
  problem.linearize(u, 3, out);
  const auto& jacobian = std::get<arma::sp_mat>(out.du.base);
  BOOST_TEST(jacobian.n_nonzero == 2 * n);
  const arma::mat wanted = arma::diagmat(2 * u) - 3 * arma::shift(arma::mat(n, n, arma::fill::eye), 1, 1);
  BOOST_TEST(arma::approx_equal(arma::mat(jacobian), wanted, "absdiff", 0));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::expression
