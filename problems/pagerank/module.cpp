#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "framework/config/engine_keys.hpp"
#include "framework/config/json_forms.hpp"
#include "framework/config/registry.hpp"
#include "framework/curves/curve_module.hpp"
#include "problems/pagerank/pagerank_problem.hpp"
#include "problems/pagerank/stochastic.hpp"
#include "problems/spectra/spectrum_module.hpp"
#include "problems/spectra/spectrum_result.hpp"

namespace continuo {
namespace {

const Key<double> alpha_key{"problem.alpha",
                            "0.85",
                            "The probability of following the tensor rather than teleporting.",
                            {.low = 0, .high = 1}};
const Key<std::vector<double>> teleport_key{
    "problem.teleport", "",
    "A weight for each state, to which teleports and dangling columns lead; by default uniform.",
    nonnegative};
const Key<bool> normalize_key{
    "problem.normalize", "false",
    "Divide each column by its sum, instead of refusing a tensor that is not stochastic."};

double total(const arma::vec& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

arma::vec teleport_vector(const Settings& settings, std::size_t n, std::vector<std::string>& warnings) {
  const auto given = settings.find(teleport_key);
  arma::vec teleport(given.value_or(std::vector<double>(n, 1.0)));
  const Place place = settings.place(teleport_key);
  if (teleport.n_elem != n) {
    throw InputError{place, fmt::format("problem.teleport has {} entries, but the tensor's dimension is {}",
                                        teleport.n_elem, n)};
  }
  const double sum = total(teleport);
  if (!std::isnormal(sum)) throw InputError{place, "problem.teleport must have a positive, finite sum"};
  if (given && std::abs(sum - 1) > 1e-6)
    warnings.push_back(fmt::format("problem.teleport sums to {:g}, and was divided by that", sum));
  teleport /= sum;
  return teleport;
}

/// Reports the curve's last state as the ranking, if it solves the equation at alpha.
void report_ranking(pagerank::PagerankProblem& problem, double alpha, const LoadedTensor& input,
                    Result& result) {
  const Branch& branch = result.diagram->branches.front();
  result.summary.clear();
  result.vector.reset();
  if (branch.end.state.empty()) return;
  arma::vec x = branch.end.state;
  for (double& entry : x) entry = std::max(entry, 0.0);
  x /= total(x);
  arma::vec defect;
  problem.residual(x, branch.end.parameter, defect);
  const double residual = arma::norm(defect, 1);

  result.fields["alpha"] = branch.end.parameter;
  result.fields["vector"] = to_json(x);
  result.fields["residual"] = residual;
  result.vector = LabelledVector{x, input.labels};
  result.summary.push_back({"alpha", fmt::format("{}", branch.end.parameter)});
  spectra::report_top_entries(*result.vector, result);
  result.summary.push_back({"residual", fmt::format("{:.2g}", residual)});
  spectra::report_folds(*result.diagram, result);
  if (result.status != Status::ok) return;

  if (branch.end.parameter != alpha) {
    result.status = Status::failed;
    result.message = fmt::format("the curve ended at alpha = {}, short of {}: {}", branch.end.parameter,
                                 alpha, branch.end.message);
  } else if (!(residual < 1e-6)) {
    result.status = Status::failed;
    result.message =
        "the curve left the nonnegative vectors. Try a smaller step.max or corrector.final_tolerance";
  } else {
    result.message = fmt::format("found a PageRank vector for alpha = {}", alpha);
  }
}

/// alpha = 0 leaves no curve to trace.
Result teleport_only(const arma::vec& teleport) {
  const Branch branch{.points = {{.state = teleport, .norm = teleport.max()}},
                      .end = {.reason = Termination::range, .state = teleport}};
  return {.diagram = Diagram{.branches = {branch}, .parameter_name = "alpha"}};
}

Result run_pagerank(Run& run) {
  double alpha = run.settings[alpha_key];
  if (run.settings.set_by_user(keys::range)) {
    const Range range = tracker_options(run).range;
    if (range.low != 0 || range.high > 1 || (run.settings.set_by_user(alpha_key) && range.high != alpha)) {
      throw InputError{run.settings.place(keys::range),
                       "the curve runs from 0 to problem.alpha; set that, and leave path.range unset"};
    }
    alpha = range.high;
  }
  LoadedTensor input = load_tensor(run, Signs::nonnegative);
  const arma::vec teleport = teleport_vector(run.settings, input.labels.size(), input.warnings);
  run.progress.update("summing the columns", std::nullopt);
  input.tensor = pagerank::stochastic_tensor(input, run.settings[normalize_key]);
  pagerank::PagerankProblem problem{*input.tensor, spectra::jacobian_form(run.settings), teleport};
  CurveSetup setup{.start = {.u = teleport, .t = 0}, .parameter_name = "alpha", .detect = {EventType::fold}};
  for (const std::string& label : input.labels) setup.unknown_names.push_back("x_" + label);

  Result result = alpha == 0 && !run.check_derivatives ? teleport_only(teleport) : trace(run, problem, setup);
  if (result.diagram && !result.diagram->branches.empty()) report_ranking(problem, alpha, input, result);
  spectra::describe_input(input, result);
  return result;
}

void set_pagerank_defaults(Settings& settings) {
  const double alpha = settings[alpha_key];
  spectra::set_curve_defaults(settings, alpha > 0 ? alpha : 1);
}

}  // namespace

void register_pagerank(Registry& registry) {
  std::vector<KeyInfo> all = tensor_keys();
  all.insert(all.begin(), {alpha_key, teleport_key, normalize_key});
  registry.add(Module{
      .name = "pagerank",
      .help = "Multilinear PageRank, x = alpha P x^(m-1) + (1 - alpha) v, along its curve from alpha = 0",
      .keys = all,
      .sections = input_sections(),
      .example = {{"problem.input", "random"},
                  {"problem.order", "3"},
                  {"problem.dimension", "4"},
                  {"problem.normalize", "true"}},
      .defaults = set_pagerank_defaults,
      .run = run_pagerank});
}

}  // namespace continuo
