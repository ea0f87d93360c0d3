#pragma once

#include <fmt/core.h>

#include <stdexcept>

#include "drivers/bench/harness/bench.hpp"

// What the Perron benchmarks share. Times are the result's seconds.solve: all but reading or generating the
// input.

namespace continuo::bench {

using Words = std::vector<std::string>;

inline Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

inline Words random_example(std::size_t order, std::size_t dimension, double gamma) {
  return {"perron", "random", fmt::format("--problem.order={}", order),
          fmt::format("--problem.dimension={}", dimension), fmt::format("--problem.gamma={}", gamma)};
}

inline Sample perron_sample(const Words& words) {
  const Json result = solve(words);
  return {.answer = result.at("eigenvalue").get<double>(),
          .seconds = result.at("seconds").at("solve").get<double>(),
          .note = fmt::format("{} passes, {} linear solves", result.at("passes").get<std::size_t>(),
                              result.at("counts").at("linear_solves").get<std::size_t>()),
          .finished = result.at("status") == "ok"};
}

inline Contender default_method(const Words& input) {
  return {"auto", [input] {
            Sample sample = perron_sample(input);
            if (!sample.finished) throw std::runtime_error("auto did not converge");
            return sample;
          }};
}

/// NQZ in its best form, run to the same bracket as `auto`.
inline Contender tuned_nqz(const Words& input, double shift, std::size_t most_steps,
                           std::optional<double> speedup) {
  const Words words =
      input + Words{"--problem.method=nqz", "--problem.stop=bracket", "--problem.remove_diagonal=true",
                    fmt::format("--problem.shift={}", shift), fmt::format("--path.max_steps={}", most_steps)};
  return {fmt::format("NQZ, shift {:.3g}", shift), [words] { return perron_sample(words); }, speedup};
}

inline Contender newton_noda_method(const Words& input, std::optional<double> speedup) {
  const Words words = input + Words{"--problem.method=newton_noda", "--path.max_steps=100"};
  return {"Newton-Noda", [words] { return perron_sample(words); }, speedup};
}

/// The target of never taking over 1.25 times a rival's time.
inline constexpr double level_with_rival = 1 / 1.25;

}  // namespace continuo::bench
