#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "drivers/report/chart.hpp"
#include "drivers/report/sections.hpp"

namespace continuo::report {
namespace {

arma::vec reals(std::span<const Json> values) {
  arma::vec all(values.size());
  std::transform(values.begin(), values.end(), all.begin(), real);
  return all;
}

/// An even selection, since a scatter has no shape to follow.
Series eigenvalue_marks(std::span<const Json> pairs, const LegendEntry& kind) {
  constexpr std::size_t most_marks = 3000;
  Series marks{{}, kind.style, kind.meaning};
  const std::size_t count = std::min(pairs.size(), most_marks);
  for (std::size_t k = 0; k < count; ++k) {
    const Json& value = pairs[count > 1 ? k * (pairs.size() - 1) / (count - 1) : 0].at("eigenvalue");
    marks.samples.push_back(value.is_array() ? Sample{real(value.at(0)), real(value.at(1))}
                                             : Sample{real(value), 0});
  }
  if (count < pairs.size()) marks.name += fmt::format(" ({} of {} drawn)", count, pairs.size());
  return marks;
}

}  // namespace

Html top_entries_section(const Json& result) {
  constexpr std::size_t most_entries = 20;
  arma::vec values = reals(elements(result, "vector"));
  values.replace(arma::datum::nan, 0);
  const auto labels = elements(result, "labels");
  const auto logarithms = elements(result, "log_vector");
  // Entries that have underflowed still have an order.
  const auto rank = [&](std::size_t i) {
    const bool known = i < logarithms.size() && !logarithms[i].is_null();
    return std::tuple{-std::abs(values[i]), known ? -real(logarithms[i]) : arma::datum::inf, i};
  };
  std::vector<std::size_t> order(values.n_elem);
  std::iota(order.begin(), order.end(), 0);
  const std::size_t count = std::min(order.size(), most_entries);
  std::partial_sort(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(count), order.end(),
                    [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });

  Table table{{"Rank", "Node", "Entry", ""}};
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = order[k];
    const double share = values[i] == 0 ? 0 : std::abs(values[i] / values[order[0]]);
    table.add({text(std::to_string(k + 1)),
               text(i < labels.size() ? labels[i].get<std::string>() : std::to_string(i + 1)),
               number(values[i]),
               {fmt::format(R"(<div class="bar"><div style="width:{:.1f}%"></div></div>)", 100 * share)}});
  }
  return section(count < order.size() ? fmt::format("Top {} of {} nodes", count, order.size()) : "Nodes",
                 table.html());
}

Html spectrum_sections(const Json& result) {
  const auto real_pairs = elements(result, "eigenpairs");
  const auto complex_pairs = elements(result, "complex_eigenpairs");
  if (real_pairs.empty() && complex_pairs.empty()) return {};
  Chart chart{.x_title = "real part", .y_title = "imaginary part", .equal_units = true};
  chart.series = {eigenvalue_marks(complex_pairs, {{Shape::ring, 0}, "complex pairs"}),
                  eigenvalue_marks(real_pairs, {{Shape::dot, 1}, "real pairs"})};
  std::vector<LegendEntry> entries;
  for (const Series& marks : chart.series) {
    if (!marks.samples.empty()) entries.push_back({marks.style, marks.name});
  }

  Table table{{"Eigenvalue", "Residual", "Vector"}, 50};
  for (const Json& pair : real_pairs) {
    table.add({number(real(pair.at("eigenvalue"))),
               pair.contains("residual") ? number(real(pair["residual"]), 2) : Html{},
               brief(reals(elements(pair, "vector")))});
  }
  return section("Eigenvalues", draw(std::move(chart)) += legend(entries)) +=
         section("Real eigenpairs", table.html());
}

}  // namespace continuo::report
