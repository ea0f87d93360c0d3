#include <array>

#include "drivers/bench/paper_tables.hpp"
#include "drivers/bench/perron_contenders.hpp"

namespace continuo::bench {
namespace {

/// The paper's second example, P + gamma I, as a coordinate file.
std::string second_example(double gamma) {
  constexpr std::array entries{0.9000, 0.6700, 0.6604, 0.3340, 0.1040, 0.0945, 0.3106, 0.0805, 0.0710,
                               0.0690, 0.2892, 0.0716, 0.6108, 0.8310, 0.6133, 0.0754, 0.2956, 0.0780,
                               0.0310, 0.0408, 0.2680, 0.0552, 0.0650, 0.2922, 0.6140, 0.6239, 0.8510};
  std::string text;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    text += fmt::format("{} {} {} {}\n", k / 9 + 1, k / 3 % 3 + 1, k % 3 + 1,
                        entries[k] + (k % 13 == 0 ? gamma : 0));
  }
  return text;
}

std::vector<std::string> reprinted_row(Bench& bench, const PublishedRow& row, const Words& input) {
  const Json paper = solve(input + Words{"--problem.method=paper"});
  const Json power = solve(input + Words{"--problem.method=nqz"});
  const Json stripped = solve(input + Words{"--problem.method=nqz", "--problem.remove_diagonal=true"});
  const Json automatic = solve(input);
  const auto count = [](const Json& result, const char* name) {
    return result.at("counts").at(name).get<std::size_t>();
  };
  const auto time = [](const Json& result) {
    return fmt::format("{:.3g}", 1e3 * result.at("seconds").at("solve").get<double>());
  };
  const auto agrees = [&](const Json& result) {
    const double ratio = result.at("eigenvalue").get<double>() / automatic.at("eigenvalue").get<double>();
    return result.at("status") == "ok" && std::abs(ratio - 1) < 1e-8;
  };
  const std::string shape = fmt::format("({},{})", row.order, row.dimension);
  const bool power_ended = power.at("status") == "ok";
  bench.check(agrees(automatic) && agrees(paper) && agrees(stripped) && (!power_ended || agrees(power)),
              fmt::format("the methods agree on {} with gamma {:g}", shape, row.gamma));
  return {shape,
          fmt::format("{:g}", row.gamma),
          fmt::format("{} (5)", count(paper, "steps")),
          fmt::format("{} ({})", count(paper, "linear_solves"), row.newton_iterations),
          fmt::format("{} ({:.0f})", time(paper), 1e3 * row.seconds),
          fmt::format("{}{} ({})", power_ended ? "" : ">", count(power, "steps"),
                      row.nqz_iterations > 0 ? std::to_string(row.nqz_iterations) : ">10000"),
          time(power),
          std::to_string(count(stripped, "steps")),
          time(automatic)};
}

void paper_tables(Bench& bench) {
  const output::Rows heading{
      {"(m,n)", "gamma", "steps", "solves", "ms", "NQZ steps", "NQZ ms", "without diagonal", "auto ms"}};
  const process::Scratch scratch;
  output::Rows rows = heading;
  for (const PublishedRow& row : table_1) {
    rows.push_back(
        reprinted_row(bench, row, {"perron", scratch.write("second.tns", second_example(row.gamma))}));
  }
  Bench::print("Table 1, with the published figures in parentheses", rows);

  rows = heading;
  for (const PublishedRow& row : table_2) {
    if (bench.quick() && row.dimension > 20) continue;
    rows.push_back(reprinted_row(bench, row, random_example(row.order, row.dimension, row.gamma)));
  }
  Bench::print("Table 2, on other random numbers than the paper's", rows);
  fmt::print(
      "Removing the diagonal alone makes the large-gamma examples easy for NQZ: see 'without diagonal'.\n");
}

const Benchmark paper_benchmark{"paper", "The paper's Tables 1 and 2, beside the published counts",
                                paper_tables};

}  // namespace
}  // namespace continuo::bench
