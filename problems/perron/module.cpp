#include <fmt/core.h>

#include "framework/config/derivative_result.hpp"
#include "framework/config/engine_keys.hpp"
#include "framework/config/names.hpp"
#include "framework/config/registry.hpp"
#include "problems/perron/automatic.hpp"
#include "problems/perron/leap.hpp"
#include "problems/perron/least_work_solver.hpp"
#include "problems/perron/log_homotopy.hpp"
#include "problems/perron/paper_homotopy.hpp"
#include "problems/perron/power_newton.hpp"
#include "problems/perron/presentation.hpp"
#include "problems/perron/rivals.hpp"
#include "problems/perron/solve.hpp"
#include "problems/tensor/blocks.hpp"
#include "problems/tensor/tensor_keys.hpp"

namespace continuo {
namespace {

enum class Method { automatic, paper, nqz, newton_noda };

const Choice<Method> method_key{"problem.method",
                                "auto",
                                "'auto' solves any nonnegative tensor; 'paper' is the homotopy of Chen, Han, "
                                "Yin and Zhou as published; 'nqz' is "
                                "the power method, and 'newton_noda' the iteration of Liu, Guo and Lin.",
                                {{"auto", Method::automatic},
                                 {"paper", Method::paper},
                                 {"nqz", Method::nqz},
                                 {"newton_noda", Method::newton_noda}}};
const Key<std::vector<double>> a_key{
    "problem.a", "",
    "For paper: the start tensor's Perron vector, one number for each index; all ones by default.", positive};
const Key<std::vector<double>> b_key{
    "problem.b", "", "For paper: the start tensor's vector in its trailing indices; all ones by default.",
    positive};
const Key<double> shift_key{"problem.shift", "0",
                            "For nqz: the multiple of the identity added after scaling by the largest entry.",
                            nonnegative};
const Key<bool> remove_diagonal_key{
    "problem.remove_diagonal", "false",
    "For nqz: first subtract the smallest diagonal entry, times the identity."};
const Choice<NqzStop> stop_key{
    "problem.stop",
    "residual",
    "For nqz: what corrector.final_tolerance bounds, the paper's residual or the bracket's width.",
    {{"residual", NqzStop::residual}, {"bracket", NqzStop::bracket}}};

void set_perron_defaults(Settings& settings) {
  const auto set = [&](const KeyInfo& key, auto value) {
    settings.set_default(key, fmt::format("{}", value));
  };
  TrackerOptions options = default_session().options;
  const Method method = settings[method_key];
  if (method == Method::paper) {
    options.step = {.initial = 0.1, .min = 1e-6, .max = 0.5};
    options.corrector.tolerance = 1e-5;
    options.corrector.max_iterations = 50;
  }
  if (method == Method::paper || method == Method::automatic) {
    set(keys::predictor, method == Method::paper ? "euler" : "constant");
    set(keys::corrector, method == Method::paper ? "newton" : "power_newton");
    set(keys::step_controller, method == Method::paper ? "halve_double" : "leap");
  }
  set(keys::linear_solver, method == Method::paper ? "auto" : "least_work");
  set(keys::parametrization, "natural");
  set(keys::range, "0 1");
  set(keys::max_norm, *options.max_norm);
  set(keys::initial_step, options.step.initial);
  set(keys::min_step,
      method == Method::automatic && settings.set_by_user(keys::step_controller) ? 1e-6 : options.step.min);
  set(keys::max_step, options.step.max);
  set(keys::tolerance, options.corrector.tolerance);
  set(keys::final_tolerance, options.final_tolerance);
  set(keys::max_iterations, options.corrector.max_iterations);
  set(keys::max_contraction, options.corrector.max_contraction);
}

/// Refuses what would be ignored in silence, or could not lead to the answer.
void check_perron_settings(const Settings& settings, const TrackerOptions& options) {
  const Method method = settings[method_key];
  const auto refuse_if = [&](bool wrong, const KeyInfo& key, std::string_view why) {
    if (wrong) throw InputError(settings.place(key), fmt::format("{} {}", key.name, why));
  };
  for (const KeyInfo* key : {&a_key, &b_key}) {
    refuse_if(method != Method::paper && settings.set_by_user(*key), *key,
              "applies only to problem.method = paper");
  }
  refuse_if(method != Method::nqz && settings[shift_key] != 0, shift_key,
            "applies only to problem.method = nqz");
  refuse_if(method != Method::automatic && settings[keys::component] == Components::each, keys::component,
            "= each needs problem.method = auto");
  refuse_if(options.range.low != 0 || options.range.high != 1, keys::range, "must be 0 1 for a homotopy");
  refuse_if(options.direction != Direction::up, keys::direction, "must be up for a homotopy");
}

PaperHomotopy paper_homotopy_of(const Tensor& tensor, const Settings& settings) {
  const std::size_t n = tensor.dimension();
  const auto vector_of = [&](const Key<std::vector<double>>& key) {
    const std::vector<double> values = settings.find(key).value_or(std::vector(n, 1.0));
    if (values.size() == n) return arma::vec(values);
    throw InputError(settings.place(key), fmt::format("{} has {} numbers, and the tensor's dimension is {}",
                                                      key.name, values.size(), n));
  };
  return {tensor, vector_of(a_key), vector_of(b_key)};
}

/// The published methods take the tensor as it is, and their own tests can pass on a wrong answer.
PerronSolution solve_as_published(const Tensor& tensor, const Settings& settings, PerronSession& session) {
  PerronSolution solution{.weakly_irreducible = strong_components(tensor.dependencies()).size() == 1};
  if (solution.weakly_irreducible) solution.unique = true;
  if (settings[method_key] == Method::paper) {
    PaperHomotopy homotopy = paper_homotopy_of(tensor, settings);
    solution.estimate = follow_paper_homotopy(tensor, homotopy, session);
  } else if (settings[method_key] == Method::nqz) {
    solution.estimate =
        nqz(tensor, {settings[shift_key], settings[remove_diagonal_key], settings[stop_key]}, session);
  } else {
    solution.estimate = newton_noda(tensor, session);
  }
  const double width = solution.estimate.bracket.width();
  if (solution.estimate.status == Status::ok && !(width <= 1e-8)) {
    solution.warnings.push_back(
        fmt::format("the bracket is wide ({:.1e}, relative), so the pair is not verified and may be wrong; "
                    "try problem.method = auto",
                    width));
  }
  return solution;
}

Result check_perron_derivatives(const Run& run, const Tensor& tensor) {
  if (run.settings[method_key] == Method::paper) {
    PaperHomotopy homotopy = paper_homotopy_of(tensor, run.settings);
    return derivative_result<double>(run, homotopy, {homotopy.start().u, 0.5});
  }
  const Blocks blocks = weakly_irreducible_blocks(tensor);
  const auto largest =
      std::ranges::max(blocks.tensors, {}, [](const auto& block) { return block ? block->dimension() : 0; });
  if (!largest)
    throw InputError("there are no derivatives to check: this tensor's eigenvalues stand on its diagonal");
  LogHomotopy homotopy(*largest, std::vector(largest->dimension(), Wide(1)));
  return derivative_result<double>(run, homotopy, {arma::vec(largest->dimension(), arma::fill::zeros), 0.05});
}

Result run_perron(Run& run) {
  const Settings& settings = run.settings;
  const bool is_paper = settings[method_key] == Method::paper;
  const auto strategies = [&] {
    Strategies<double> chosen = make_strategies<double>(run);
    // The framework's own choice is a factorization, which a large hypergraph would fill.
    if (!is_paper && config::same_name(settings[keys::linear_solver], "auto")) {
      chosen.solver = std::make_shared<LeastWorkSolver>();
    }
    return chosen;
  };
  PerronSession session{tracker_options(run), strategies, run.progress, run.checkpoints};
  session.options.correct_start = false;
  check_perron_settings(settings, session.options);
  strategies();  // A misspelt name is reported before a long read.

  LoadedTensor input = load_tensor(run, Signs::nonnegative, Sharing::split);
  const Tensor& tensor = *input.tensor;
  if (run.check_derivatives) return check_perron_derivatives(run, tensor);
  run.progress.update("solving", std::nullopt);
  PerronSolution solution =
      settings[method_key] == Method::automatic
          ? solve_automatic(tensor, session, settings[keys::component] == Components::each)
          : solve_as_published(tensor, settings, session);
  if (input.hypergraph && solution.blocks > 1U && solution.each.empty()) {
    solution.warnings.push_back(
        fmt::format("the hypergraph has {} components, and the vector is 0 outside one; problem.component = "
                    "each ranks the nodes "
                    "of all",
                    *solution.blocks));
  }
  return present(std::move(solution), std::move(input), session);
}

}  // namespace

void register_perron(Registry& registry) {
  std::vector<KeyInfo> all_keys{method_key};
  for (KeyInfo& key : tensor_keys()) all_keys.push_back(std::move(key));
  all_keys.insert(all_keys.end(), {a_key, b_key, shift_key, remove_diagonal_key, stop_key});
  registry.add(
      Module{.name = "perron",
             .help = "The spectral radius and Perron vector of a nonnegative tensor or a hypergraph.",
             .keys = std::move(all_keys),
             .sections = input_sections(),
             .example = {{"problem.input", "random"}},
             .defaults = set_perron_defaults,
             .run = run_perron});
  registry.add<PowerNewton>(
      {"power_newton", "For perron only: accelerated power steps, or Newton's where those are slow."});
  registry.add<Leap>(
      {"leap", "Aims at the end of the range at once; for a homotopy with one solution at each t."});
  registry.add<LeastWorkSolver>(
      {"least_work", "LU or GMRES to 8 digits, whichever costs less; real problems, no determinant."});
}

}  // namespace continuo
