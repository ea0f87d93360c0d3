#include <optional>

#include "framework/config/registry.hpp"
#include "problems/spectra/spectrum_module.hpp"
#include "problems/z_eigen/positive.hpp"

namespace continuo {
namespace {

enum class FindZ { all, largest, smallest, positive };

const Choice<FindZ> find_z_key{"problem.find",
                               "all",
                               "Every eigenpair, the real one with the largest or smallest eigenvalue, or a "
                               "nonnegative one of a nonnegative tensor of any size.",
                               {{"all", FindZ::all},
                                {"largest", FindZ::largest},
                                {"smallest", FindZ::smallest},
                                {"positive", FindZ::positive}}};

void set_z_defaults(Settings& settings) {
  if (settings[find_z_key] == FindZ::positive) {
    spectra::set_curve_defaults(settings, 1);
  } else {
    spectra::set_path_defaults(settings);
  }
}

Result run_z_eigen(Run& run) {
  const FindZ find = run.settings[find_z_key];
  if (find == FindZ::positive) return spectra::find_positive_pair(run);
  if (run.settings.find(spectra::start_vector_key)) {
    throw InputError{run.settings.place(spectra::start_vector_key),
                     "problem.start_vector needs problem.find = positive"};
  }
  std::optional<spectra::Extreme> extreme;
  if (find != FindZ::all)
    extreme = find == FindZ::largest ? spectra::Extreme::largest : spectra::Extreme::smallest;
  return spectra::find_eigenpairs(run, spectra::Eigenproblem::z, load_tensor(run, Signs::any), extreme);
}

}  // namespace

void register_z_eigen(Registry& registry) {
  std::vector<KeyInfo> keys = spectra::spectrum_keys();
  keys.insert(keys.begin(), find_z_key);
  keys.push_back(spectra::start_vector_key);
  registry.add(
      Module{.name = "z_eigen",
             .help = "Z-eigenpairs of a real tensor, A x^(m-1) = lambda x with |x| = 1: all of them, an "
                     "extreme one or a positive one",
             .keys = keys,
             .sections = input_sections(),
             .example = {{"problem.input", "random"}, {"problem.order", "3"}, {"problem.dimension", "4"}},
             .defaults = set_z_defaults,
             .run = run_z_eigen});
}

}  // namespace continuo
