#include <boost/test/unit_test.hpp>
#include <sstream>

#include "problems/builtin_modules.hpp"
#include "tests/problems/perron/judge.hpp"

namespace continuo::testing {
namespace {

const std::string example = "tensor.1 2 2=1; tensor.1 3 3=2; tensor.2 1 1=3; tensor.3 1 1=4;";
const std::string gatherings = "problem.input=" CONTINUO_SOURCE_DIR "/docs/examples/hypergraph.edges;";

/// Saves at every chance, and asks for a stop at the given one.
struct Interrupter : Checkpoints {
  int saves_left = -1;
  std::stop_source stop;
  std::optional<Json> earlier;
  Json saved;

  std::optional<Json> resumed() const override { return earlier; }
  bool due() const override { return saves_left >= 0 || stop.stop_requested(); }
  void save(const Json& state) override {
    saved = state;
    if (--saves_left == 0) stop.request_stop();
  }
};

/// Runs the module with `section.key=value` entries parted by ';'.
Result run_module(const std::string& entries, Interrupter&& checkpoints = {},
                  bool check_derivatives = false) {
  Registry registry;
  register_builtin_strategies(registry);
  register_builtin_modules(registry);
  Settings settings;
  std::istringstream in{entries};
  for (std::string entry; std::getline(in >> std::ws, entry, ';');) {
    settings.set(entry.substr(0, entry.find('=')), entry.substr(entry.find('=') + 1));
  }
  const Module& module = registry.module("perron");
  module.defaults(settings);
  Progress progress;
  Communicator communicator;
  Run run{settings,         registry, progress, checkpoints, communicator, checkpoints.stop.get_token(),
          check_derivatives};
  Result result = module.run(run);
  result.fields["saved"] = checkpoints.saved;
  return result;
}

bool finds(const Result& result, double radius) {
  const Json& bracket = result.fields["bracket"];
  return result.status == Status::ok &&
         std::abs(result.fields["eigenvalue"].get<double>() / radius - 1) < 1e-10 && bracket[0] <= radius &&
         radius <= bracket[1];
}

}  // namespace

BOOST_AUTO_TEST_SUITE(perron_module)

BOOST_AUTO_TEST_CASE(the_papers_method_takes_its_five_steps) {
  const Result result = run_module(example + "problem.method=paper");
  BOOST_TEST(finds(result, std::sqrt(11)));
  BOOST_TEST(result.warnings.empty());
  BOOST_TEST(result.counts.linear_solves <= 14U);
  std::vector<double> visited;
  for (const StepRecord& step : result.steps) visited.push_back(std::round(step.parameter * 1e9) / 1e9);
  BOOST_TEST(visited == (std::vector{0.1, 0.2, 0.4, 0.8, 1.0}));
  BOOST_TEST(finds(run_module(example + "problem.method=paper; problem.a=1 2 3; problem.b=0.3 0.2 0.1"),
                   std::sqrt(11)));
}

BOOST_AUTO_TEST_CASE(all_120_combinations_of_strategies_solve_the_first_example) {
  for (const char* predictor : {"constant", "euler", "secant", "hermite", "rk4", "dopri5"}) {
    for (const char* corrector : {"newton", "damped_newton", "chord", "broyden"}) {
      for (const char* controller : {"fixed", "halve_double", "iterations", "curvature", "error"}) {
        const std::string choice = fmt::format("predictor.type={}; corrector.type={}; step.type={};",
                                               predictor, corrector, controller);
        for (const char* method : {"problem.method=paper", "problem.method=auto"}) {
          const Result result = run_module(example + choice + method);
          BOOST_TEST(finds(result, std::sqrt(11)), choice << method << ": " << result.message);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(every_method_works_with_every_linear_solver) {
  for (const std::string& input :
       {gatherings + "problem.component=largest;", std::string("problem.input=random; problem.gamma=9;")}) {
    const double radius = run_module(input + "problem.method=nqz; problem.stop=bracket").fields["eigenvalue"];
    for (const char* method :
         {"auto; corrector.type=newton", "paper", "paper; path.parametrization=arclength", "newton_noda"}) {
      for (const char* solver : {"auto", "dense", "sparse", "krylov", "least_work"}) {
        const Result result =
            run_module(fmt::format("{} linear.type={}; problem.method={}", input, solver, method));
        BOOST_TEST((result.status == Status::ok), method << ", " << solver << ": " << result.message);
        BOOST_TEST(result.fields["eigenvalue"].get<double>() == radius, boost::test_tools::tolerance(1e-9));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_power_method_needs_a_shift_on_a_periodic_tensor) {
  const Result plain = run_module(example + "problem.method=nqz");
  BOOST_TEST((plain.status == Status::failed));
  BOOST_TEST(plain.counts.steps == 10'000U);
  BOOST_TEST(plain.fields["convergence"].size() < 1024U);
  // In z = x^2 the iteration is linear, and its error shrinks by 1 + sqrt(11) / 4 a step.
  const Result shifted = run_module(example + "problem.method=nqz; problem.shift=1");
  BOOST_TEST(finds(shifted, std::sqrt(11)));
  BOOST_TEST(shifted.counts.steps == 42U);
}

BOOST_AUTO_TEST_CASE(a_published_method_warns_when_its_residual_hides_a_wrong_vector) {
  const std::string lopsided = "tensor.1 1 1=1; tensor.1 2 2=1; tensor.2 2 2=0.5; tensor.2 1 1=1e-40;";
  for (const char* method : {"paper", "nqz"}) {
    const Result result = run_module(lopsided + "problem.method=" + method);
    BOOST_TEST((result.status == Status::failed || result.warnings.at(0).find("wide") != std::string::npos));
  }
  const double second = run_module(lopsided).fields["vector"][1];
  BOOST_TEST(second == std::sqrt(2e-40), boost::test_tools::tolerance(1e-11));
}

BOOST_AUTO_TEST_CASE(each_component_gets_its_own_pair) {
  const Result each = run_module(gatherings + "problem.component=each");
  const Result largest = run_module(gatherings + "problem.component=largest");
  BOOST_TEST(finds(each, largest.fields["eigenvalue"]));
  BOOST_TEST(each.fields["component"] == Json({0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1}));
  BOOST_TEST(each.fields["log_vector"][8].is_null());
  const std::vector<double> own = each.fields["component_vector"];
  BOOST_TEST(std::hypot(own[8], own[9], own[10]) == 1, boost::test_tools::tolerance(1e-14));
  BOOST_TEST(own[8] == own[10], boost::test_tools::tolerance(1e-11));
  BOOST_TEST(own[8] > own[9]);
}

BOOST_AUTO_TEST_CASE(edge_size_and_the_signless_laplacian_choose_the_tensor) {
  // The edges of two nodes are three separate pairs.
  BOOST_TEST(finds(run_module(gatherings + "problem.edge_size=2"), 1));
  BOOST_TEST(finds(run_module(gatherings + "problem.edge_size=4; problem.tensor=signless_laplacian"), 2));
}

BOOST_AUTO_TEST_CASE(an_interrupted_run_keeps_a_true_bracket_and_resumes) {
  for (const char* method : {"auto", "paper", "nqz", "newton_noda"}) {
    const std::string entries = gatherings + "problem.component=largest; problem.method=" + method;
    const Result whole = run_module(entries);
    Interrupter first;
    first.saves_left = 2;
    const Result part = run_module(entries, std::move(first));
    BOOST_TEST((part.status == Status::interrupted));
    BOOST_TEST((part.fields["bracket"][0] < whole.fields["eigenvalue"] &&
                whole.fields["eigenvalue"] < part.fields["bracket"][1]));

    Interrupter second;
    second.earlier = part.fields["saved"];
    const Result rest = run_module(entries, std::move(second));
    BOOST_TEST(finds(rest, whole.fields["eigenvalue"]));
    for (std::size_t i = 0; i < whole.vector->values.n_elem; ++i) {
      BOOST_TEST(rest.vector->values[i] == whole.vector->values[i], boost::test_tools::tolerance(1e-11));
    }
    BOOST_TEST(rest.counts.steps == whole.counts.steps);
  }
}

BOOST_AUTO_TEST_CASE(both_homotopies_have_the_derivatives_that_they_claim) {
  for (const std::string& input :
       {gatherings, std::string("problem.input=random; problem.order=4; problem.dimension=5;")}) {
    for (const char* method : {"problem.method=auto", "problem.method=paper"}) {
      const Result result = run_module(input + method, {}, true);
      BOOST_TEST((result.status == Status::ok), result.message);
    }
  }
}

BOOST_AUTO_TEST_CASE(keys_that_cannot_apply_are_refused) {
  for (const char* entry :
       {"problem.shift=1", "problem.a=1 1 1", "problem.method=paper; problem.b=1 1", "problem.edge_size=3",
        "problem.gamma=2", "path.range=0 2", "problem.method=paper; corrector.type=power_newton"}) {
    BOOST_CHECK_THROW(run_module(example + entry), InputError);
  }
  BOOST_CHECK_THROW(run_module(gatherings + "problem.edge_size=9"), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::testing
