#include <fmt/format.h>

#include "framework/config/engine_keys.hpp"
#include "framework/config/registry.hpp"
#include "framework/curves/curve_module.hpp"
#include "problems/bratu/bratu.hpp"

namespace continuo {
namespace {

constexpr std::int64_t most_unknowns = 20'000'000;

const Key<std::int64_t> points{
    "problem.points", "100", "Interior grid points on each axis.", {.low = 1, .high = most_unknowns}};
const Key<std::int64_t> dimensions{
    "problem.dimensions", "1", "1 for the unit interval, 2 for the unit square.", {.low = 1, .high = 2}};
const Key<bool> stability{
    "problem.stability", "false",
    "Read the equation as du/dtime, and report each point's stability. For small grids."};

Bratu::Grid read_grid(const Settings& settings) {
  const std::int64_t n = settings[points];
  if (settings[dimensions] == 2 && n * n > most_unknowns) {
    throw InputError(
        settings.place(points),
        fmt::format("problem.points counts each axis, so this grid has {} unknowns; the limit is {}", n * n,
                    most_unknowns));
  }
  return {static_cast<arma::uword>(n), static_cast<int>(settings[dimensions])};
}

Result trace_bratu(Run& run) {
  Bratu problem{read_grid(run.settings), run.settings[stability]};
  return trace(run, problem, {.start = {arma::zeros(problem.unknowns()), 0}, .parameter_name = "lambda"});
}

}  // namespace

void register_bratu(Registry& registry) {
  registry.add(Module{
      .name = "bratu",
      .help = "The Bratu problem, Laplacian(u) + lambda exp(u) = 0, on a grid in one or two dimensions.",
      .keys = {points, dimensions, stability},
      .defaults =
          [](Settings& settings) {
            settings.set_default(keys::range, "0 10");
            // Past the fold u grows without bound as lambda falls to 0, so only its size can end the curve.
            settings.set_default(keys::max_norm, "10");
            settings.set_default(keys::max_step, "0.5");
          },
      .run = trace_bratu});
}

}  // namespace continuo
