#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "framework/config/registry.hpp"
#include "problems/perron/solve.hpp"
#include "problems/spectra/spectrum_module.hpp"
#include "problems/spectra/spectrum_result.hpp"

namespace continuo {
namespace {

using spectra::Extreme;

const Choice<std::optional<Extreme>> find_h_key{
    "problem.find",
    "all",
    "Every eigenpair, or the real one with the largest or smallest eigenvalue.",
    {{"all", std::nullopt}, {"largest", Extreme::largest}, {"smallest", Extreme::smallest}}};

/// The largest H-eigenvalue of a nonnegative tensor is its spectral radius.
Result largest_by_perron(const Run& run, const LoadedTensor& input) {
  run.progress.update("finding the Perron pair", std::nullopt);
  const PerronPair found = perron(*input.tensor, {.stop = run.stop});
  Result result{.message = "found the largest eigenvalue, as the Perron pair", .counts = found.counts};
  if (!found.converged) {
    result.status = run.stop.stop_requested() ? Status::interrupted : Status::failed;
    result.message = found.message;
  }
  std::vector<spectra::Eigenpair> pairs;
  if (!found.vector.empty()) {
    arma::vec defect;
    input.tensor->contract(found.vector, defect);
    for (arma::uword i = 0; i < defect.n_elem; ++i) {
      defect[i] -= found.eigenvalue * spectra::integer_power(found.vector[i], input.tensor->order() - 1);
    }
    pairs.push_back({.eigenvalue = found.eigenvalue,
                     .vector = spectra::as_complex(found.vector),
                     .residual = arma::norm(defect),
                     .paths = 0});
  }
  spectra::report_pairs(pairs, {}, input.labels, result);
  spectra::report_paths({}, result);
  result.fields["global"] = found.converged;
  result.fields["bracket"] = Json::array_t{found.bracket.low, found.bracket.high};
  result.summary.push_back({"bracket", fmt::format("[{}, {}]", found.bracket.low, found.bracket.high)});
  spectra::describe_input(input, result);
  return result;
}

Result run_h_eigen(Run& run) {
  const std::optional<Extreme> extreme = run.settings[find_h_key];
  const LoadedTensor input = load_tensor(run, Signs::any);
  if (extreme == Extreme::largest && !run.check_derivatives && input.tensor->entry_range().smallest >= 0) {
    return largest_by_perron(run, input);
  }
  return spectra::find_eigenpairs(run, spectra::Eigenproblem::h, input, extreme);
}

}  // namespace

void register_h_eigen(Registry& registry) {
  std::vector<KeyInfo> keys = spectra::spectrum_keys();
  keys.insert(keys.begin(), find_h_key);
  registry.add(Module{
      .name = "h_eigen",
      .help = "H-eigenpairs of a real tensor, A x^(m-1) = lambda x^[m-1]: all of them, or an extreme one",
      .keys = keys,
      .sections = input_sections(),
      .example = {{"problem.input", "random"}, {"problem.order", "3"}, {"problem.dimension", "4"}},
      .defaults = spectra::set_path_defaults,
      .run = run_h_eigen});
}

}  // namespace continuo
