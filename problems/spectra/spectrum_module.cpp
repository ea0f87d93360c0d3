#include "problems/spectra/spectrum_module.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "framework/config/derivative_result.hpp"
#include "framework/config/engine_keys.hpp"
#include "problems/spectra/all_paths.hpp"
#include "problems/spectra/multistart.hpp"
#include "problems/spectra/spectrum_result.hpp"

namespace continuo::spectra {
namespace {

enum class Search { global, local };

const Key<std::int64_t> max_paths_key{
    "problem.max_paths",
    "100000",
    "The most paths to follow; a larger problem is refused at once. A matrix counts as n^2/100.",
    {.low = 1, .high = 1e9}};
const Choice<Search> search_key{"problem.search",
                                "global",
                                "How to find the largest or smallest eigenvalue: among all pairs, or by "
                                "local searches, at any size but with no guarantee.",
                                {{"global", Search::global}, {"local", Search::local}}};
const Key<std::int64_t> starts_key{
    "problem.starts", "100", "The number of local searches.", {.low = 1, .high = 1e9}};

const char* extreme_name(Extreme which) { return which == Extreme::largest ? "largest" : "smallest"; }

void check_path_count(const Settings& settings, Eigenproblem kind, const LoadedTensor& input, bool extreme) {
  const std::size_t m = input.tensor->order();
  const std::size_t n = input.tensor->dimension();
  const double count = path_count(kind, m, n);
  const double cost = m == 2 ? std::ceil(count * count / 100) : count;
  const std::int64_t limit = settings[max_paths_key];
  if (cost <= static_cast<double>(limit)) return;

  std::string number = fmt::format(fmt::runtime(cost < 1e15 ? "{:.0f}" : "{:.3g}"), cost);
  if (std::isinf(cost))
    number = fmt::format("over 10^{:.0f}", std::floor(static_cast<double>(n - 1) * std::log10(m - 1)));
  const std::string size =
      m == 2 ? fmt::format("a matrix of dimension {} counts as {} paths", n, number)
             : fmt::format("a tensor of order {} and dimension {} takes {} paths", m, n, number);
  throw InputError{
      Place{input.source},
      fmt::format(
          "{}, more than the limit of {}. Raise problem.max_paths, or set {}problem.search = local for "
          "a multistart search, which may miss the global extreme",
          size, limit, extreme ? "" : "problem.find = largest or smallest and ")};
}

/// Sets the status, with a message unless it is `ok`, and `complete`.
void report_completeness(const Spectrum& spectrum, Result& result) {
  const PathCounts& paths = spectrum.paths;
  result.fields["complete"] = spectrum.complete();
  if (spectrum.complete()) return;
  if (paths.pending() > 0) {
    result.status = Status::interrupted;
    result.message =
        fmt::format("interrupted with {} of {} paths still to follow", paths.pending(), paths.total);
    return;
  }
  const std::string cause = paths.failed > 0
                                ? fmt::format("{} of {} paths were lost", paths.failed, paths.total)
                                : spectrum.doubts.front();
  result.status = Status::failed;
  result.message = cause + ", so eigenpairs may be missing. Try another run.seed or a smaller step.max";
}

void report_definiteness(const ExtremePair& smallest, Result& result) {
  if (!smallest.pair) return;
  const double lambda = smallest.pair->eigenvalue.real();
  const double error = smallest.pair->error;
  const char* verdict = "unknown";
  Json definite;
  if (lambda <= error) {
    definite = false;
    const bool semidefinite = lambda >= -error && smallest.margin == 0.0;
    verdict = semidefinite ? "no, but semidefinite to within rounding" : "no";
  } else if (smallest.margin && lambda > *smallest.margin + error) {
    definite = true;
    verdict = "yes";
  }
  result.fields["positive_definite"] = definite;
  result.summary.push_back({"positive definite", verdict});
}

/// Pairs are accurate beside the largest entry, so those that only small entries set apart can look singular.
void warn_of_wide_range(const Tensor& tensor, Result& result) {
  const double largest = entry_scale(tensor);
  double smallest = largest;
  tensor.for_each_entry([&](std::span<const Index> /*indices*/, double value) {
    if (value != 0) smallest = std::min(smallest, std::abs(value));
  });
  if (smallest >= 1e-10 * largest) return;
  result.warnings.push_back(
      fmt::format("the entries span {:.0f} decades, so singular pairs may stand for distinct ones that "
                  "rounding cannot tell apart",
                  std::log10(largest) - std::log10(smallest)));
}

void report_all(const Spectrum& spectrum, const LoadedTensor& input, Result& result) {
  if (spectrum.complete()) {
    result.message = fmt::format("found every isolated eigenpair: {} real, {} complex",
                                 std::ranges::count(spectrum.real, true, &Eigenpair::isolated),
                                 std::ranges::count(spectrum.complex, true, &Eigenpair::isolated));
  }
  if (!std::ranges::all_of(spectrum.real, &Eigenpair::isolated) ||
      !std::ranges::all_of(spectrum.complex, &Eigenpair::isolated)) {
    result.warnings.emplace_back(
        "the tensor has infinitely many eigenpairs; those marked as not isolated are only samples of their "
        "families");
  }
  report_pairs(spectrum.real, spectrum.complex, input.labels, result);
}

void report_extreme(const ExtremePair& extreme, Extreme which, const LoadedTensor& input, Result& result) {
  const char* name = extreme_name(which);
  result.fields["global"] = extreme.margin.has_value();
  if (extreme.margin) {
    result.status = Status::ok;
    result.message =
        extreme.pair ? fmt::format("found the {} eigenvalue", name) : "the tensor has no real eigenpair";
    if (!extreme.pair) result.warnings.push_back(result.message);
    if (*extreme.margin > 0) {
      result.warnings.push_back(fmt::format(
          "the tensor is degenerate, so that this is the {} eigenvalue is verified only to within {:.2g}",
          name, *extreme.margin));
    }
  } else if (result.status == Status::ok) {
    result.status = Status::failed;
    result.message = fmt::format(
        "the tensor has infinitely many eigenpairs, and the {} real eigenvalue may be among them; the result "
        "holds the best one found",
        name);
  }
  std::vector<Eigenpair> pairs;
  if (extreme.pair) pairs.push_back(*extreme.pair);
  report_pairs(pairs, {}, input.labels, result);
}

Result search_locally(const Run& run, Eigenproblem kind, const LoadedTensor& input, Extreme which) {
  const auto starts = static_cast<std::size_t>(run.settings[starts_key]);
  const MultistartOutcome outcome = multistart(run, kind, *input.tensor, which, starts);
  Result result{.counts = outcome.counts};
  std::vector<Eigenpair> pairs;
  if (outcome.best) {
    pairs.push_back(*outcome.best);
    result.message = fmt::format("the best of {} local searches; {} reached it", starts, outcome.hits);
    result.warnings.push_back(fmt::format(
        "this is the result of a local search, and need not be the {} eigenvalue", extreme_name(which)));
  } else {
    result.status = Status::failed;
    result.message =
        fmt::format("none of {} local searches reached a real eigenpair. Try more problem.starts", starts);
  }
  if (run.stop.stop_requested()) {
    result.status = Status::interrupted;
    result.message = fmt::format("interrupted after {} local searches had converged", outcome.converged);
  }
  report_pairs(pairs, {}, input.labels, result);
  report_paths({}, result);
  result.fields["global"] = false;
  return result;
}

Result check_homotopy(const Run& run, EigenHomotopy* homotopy) {
  if (homotopy == nullptr) throw InputError{"a matrix goes to LAPACK, so there are no derivatives to check"};
  Vector<Complex> u = homotopy->start(0);
  homotopy->center_chart(u);
  return derivative_result<Complex>(run, *homotopy, {.u = u, .t = 0});
}

Result search_globally(const Run& run, Eigenproblem kind, const LoadedTensor& input,
                       std::optional<Extreme> which) {
  check_path_count(run.settings, kind, input, which.has_value());
  EigenSolver solver{run, kind, *input.tensor};
  if (run.check_derivatives) return check_homotopy(run, solver.homotopy());

  Result result;
  if (solver.homotopy() != nullptr) result.steps = first_path_steps(run, *solver.homotopy());
  const Spectrum spectrum = solver.solve();
  result.counts = spectrum.counts;
  report_completeness(spectrum, result);
  std::optional<ExtremePair> extreme;
  if (which) {
    extreme = solver.extreme(spectrum, *which);
    report_extreme(*extreme, *which, input, result);
  } else {
    report_all(spectrum, input, result);
  }
  if (spectrum.paths.singular > 0) warn_of_wide_range(*input.tensor, result);
  result.fields["symmetric"] = spectrum.symmetric;
  if (spectrum.symmetric && input.tensor->order() % 2 == 0) {
    report_definiteness(which == Extreme::smallest ? *extreme : solver.extreme(spectrum, Extreme::smallest),
                        result);
  }
  report_paths(spectrum.paths, result);
  return result;
}

}  // namespace

std::vector<KeyInfo> spectrum_keys() {
  std::vector<KeyInfo> all = tensor_keys();
  all.insert(all.end(), {max_paths_key, search_key, starts_key});
  return all;
}

void set_path_defaults(Settings& settings) {
  settings.set_default(keys::parametrization, "natural");
  settings.set_default(keys::range, "0 1");
  settings.set_default(keys::direction, "up");
  settings.set_default(keys::max_steps, "2000");
  settings.set_default(keys::predictor, "hermite");
  settings.set_default(keys::step_controller, "iterations");
  settings.set_default(keys::tolerance, "1e-5");
  settings.set_default(keys::final_tolerance, "1e-5");
  settings.set_default(keys::max_iterations, "4");
  settings.set_default(keys::max_contraction, "0.25");
  settings.set_default(keys::initial_step, "0.05");
  settings.set_default(keys::min_step, "1e-13");
  settings.set_default(keys::max_step, "0.2");
  if (settings[search_key] == Search::local) settings.set_default(keys::linear_solver, "least_work");
}

void set_curve_defaults(Settings& settings, double end) {
  settings.set_default(keys::parametrization, "arclength");
  settings.set_default(keys::range, fmt::format("0 {}", end));
  settings.set_default(keys::direction, "up");
  settings.set_default(keys::final_tolerance, "1e-11");
  settings.set_default(keys::linear_solver, "least_work");
}

Result find_eigenpairs(const Run& run, Eigenproblem kind, const LoadedTensor& input,
                       std::optional<Extreme> extreme) {
  const bool local = run.settings[search_key] == Search::local;
  if (local && !extreme) {
    throw InputError{run.settings.place(search_key),
                     "a local search cannot find all pairs; set problem.find = largest or smallest"};
  }
  if (local && run.check_derivatives)
    throw InputError{"a local search follows no path, so there are no derivatives to check"};
  const TrackerOptions options = tracker_options(run);
  if (options.range.low != 0 || options.range.high != 1 || options.direction != Direction::up) {
    throw InputError{run.settings.place(options.direction == Direction::up ? KeyInfo{keys::range}
                                                                           : KeyInfo{keys::direction}),
                     "the paths to eigenpairs run from 0 up to 1; leave path.range and path.direction unset"};
  }
  Result result =
      local ? search_locally(run, kind, input, *extreme) : search_globally(run, kind, input, extreme);
  describe_input(input, result);
  return result;
}

}  // namespace continuo::spectra
