#include "problems/perron/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/input_error.hpp"

namespace continuo {

void Convergence::record(Bracket bracket, double work, PerronSession& session) {
  constexpr std::size_t most_kept = 1024;
  narrowest = {std::max(narrowest.low, bracket.low), std::min(narrowest.high, bracket.high)};
  if (passes++ % stride == 0) brackets.push_back(narrowest);
  if (brackets.size() == most_kept) {
    for (std::size_t k = 0; k < most_kept / 2; ++k) brackets[k] = brackets[2 * k];
    brackets.resize(most_kept / 2);
    stride *= 2;
  }

  ++session.passes;
  const bool verbose = session.progress.verbose();
  if (!verbose && work < 1e5 && session.passes % 256 != 0) return;
  const std::string line = fmt::format("pass {}: bracket [{:.15g}, {:.15g}], width {:.1e}", session.passes,
                                       bracket.low, bracket.high, bracket.width());
  session.progress.update(line, std::nullopt);
  if (verbose) session.progress.log(line);
}

Json to_json(const std::vector<Wide>& x) {
  Json numbers = Json::array();
  for (const Wide entry : x) {
    numbers.push_back(entry.mantissa());
    numbers.push_back(entry.scale());
  }
  return numbers;
}

std::vector<Wide> wide_vector_from_json(const Json& json, std::size_t n) {
  std::vector<Wide> x;
  for (std::size_t k = 0; json.is_array() && k + 1 < json.size(); k += 2) {
    const auto mantissa = json[k].get<double>();
    if (mantissa >= 0 && mantissa < HUGE_VAL) x.emplace_back(mantissa, json[k + 1].get<std::int64_t>());
  }
  if (x.size() != n || std::ranges::all_of(x, &Wide::is_zero)) {
    throw InputError("the checkpoint does not fit this tensor; run again without --resume");
  }
  return x;
}

}  // namespace continuo
