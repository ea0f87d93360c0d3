#include "problems/perron/presentation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "framework/config/json_forms.hpp"

namespace continuo {
namespace {

constexpr std::size_t shown_entries = 5;

Json ends_of(Bracket bracket) { return Json::array({bracket.low, bracket.high}); }

Json logarithms_to_json(const arma::vec& logarithms) {
  Json::array_t numbers(logarithms.n_elem);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (std::isfinite(logarithms[i])) numbers[i] = logarithms[i];
  }
  return numbers;
}

Json labels_of(std::span<const Index> indices, const std::vector<std::string>& labels) {
  Json::array_t named;
  named.reserve(indices.size());
  for (const Index i : indices) named.emplace_back(labels[i]);
  return named;
}

void add_largest_entries(const arma::vec& vector, const std::vector<std::string>& labels, Result& result) {
  std::vector<Index> order(vector.n_elem);
  std::iota(order.begin(), order.end(), 0);
  const auto shown = std::span{order}.first(std::min(shown_entries, order.size()));
  std::partial_sort(shown.begin(), shown.end(), std::span{order}.end(),
                    [&](Index a, Index b) { return vector[a] != vector[b] ? vector[a] > vector[b] : a < b; });
  for (const Index i : shown) {
    if (vector[i] == 0) break;
    result.summary.push_back(
        {i == shown[0] ? "largest entries" : "", fmt::format("{:<12.10f}  {}", vector[i], labels[i])});
  }
}

std::string structure_of(const PerronSolution& solution, const LoadedTensor& input) {
  if (solution.weakly_irreducible) return input.hypergraph ? "connected" : "weakly irreducible";
  if (!solution.blocks) return input.hypergraph ? "disconnected" : "reducible";
  const char* verdict = !solution.unique   ? "may not be unique"
                        : *solution.unique ? "is unique"
                                           : "is not unique";
  return fmt::format("{} {}; the one of size {} that holds '{}' carries the eigenvalue; the vector {}",
                     *solution.blocks, input.hypergraph ? "components" : "weakly irreducible blocks",
                     solution.block.size(), input.labels[solution.block.front()], verdict);
}

/// Returns the vector that holds every component's own.
arma::vec add_components(const std::vector<BlockPair>& pairs, const LoadedTensor& input, Result& result) {
  const std::size_t n = input.labels.size();
  arma::vec joined(n);
  arma::vec logarithms(n);
  std::vector<std::size_t> numbers(n);
  Json components = Json::array();
  for (const BlockPair& pair : pairs) {
    const auto unit = unit_vector(pair.x);
    for (std::size_t k = 0; k < pair.indices.size(); ++k) {
      joined[pair.indices[k]] = unit.first[k];
      logarithms[pair.indices[k]] = unit.second[k];
      numbers[pair.indices[k]] = components.size();
    }
    const std::string& top = input.labels[pair.indices[unit.first.index_max()]];
    if (components.size() < shown_entries) {
      result.summary.push_back(
          {components.empty() ? "components" : "",
           fmt::format("{:.12g}, size {}, led by {}", pair.eigenvalue, pair.indices.size(), top)});
    }
    Json& component = components.emplace_back();
    component["eigenvalue"] = pair.eigenvalue;
    component["bracket"] = ends_of(pair.bracket);
    component["size"] = pair.indices.size();
    component["top"] = top;
  }
  result.fields["components"] = std::move(components);
  result.fields["component"] = numbers;
  result.fields["component_vector"] = to_json(joined);
  result.fields["component_log_vector"] = logarithms_to_json(logarithms);
  return joined;
}

}  // namespace

Result present(PerronSolution solution, LoadedTensor input, const PerronSession& session) {
  Estimate& estimate = solution.estimate;
  Result result{.status = estimate.status,
                .message = estimate.status == Status::ok ? "converged" : std::move(estimate.message),
                .warnings = std::move(input.warnings),
                .counts = session.counts,
                .read_seconds = input.read_seconds,
                .steps = std::move(estimate.steps)};
  result.warnings.insert(result.warnings.end(), solution.warnings.begin(), solution.warnings.end());
  auto [vector, log_vector] = unit_vector(estimate.x);

  const Bracket bracket = estimate.bracket;
  result.summary = {{"input", input.description},
                    {"structure", structure_of(solution, input)},
                    {"eigenvalue", fmt::format("{:.15g}", estimate.eigenvalue)},
                    {"bracket", fmt::format("[{}, {}], relative width {:.1e}", bracket.low, bracket.high,
                                            bracket.width())}};
  add_largest_entries(vector, input.labels, result);

  // An ordered object copies all its members whenever it grows.
  Json& fields = result.fields;
  fields.get_ref<Json::object_t&>().reserve(24);
  fields["eigenvalue"] = estimate.eigenvalue;
  fields["bracket"] = ends_of(bracket);
  fields["order"] = input.tensor->order();
  fields["dimension"] = input.tensor->dimension();
  fields["weakly_irreducible"] = solution.weakly_irreducible;
  fields["unique"] = solution.unique ? Json(*solution.unique) : Json();
  if (solution.blocks) fields["blocks"] = *solution.blocks;
  if (solution.blocks > 1U) fields["block"] = labels_of(solution.block, input.labels);
  fields["passes"] = session.passes;
  Json& convergence = fields["convergence"] = Json::array();
  for (const Bracket narrowed : estimate.convergence.brackets) convergence.push_back(ends_of(narrowed));
  fields["convergence_stride"] = estimate.convergence.stride;
  fields["vector"] = to_json(vector);
  fields["log_vector"] = logarithms_to_json(log_vector);
  fields["labels"] = input.labels;
  if (!solution.each.empty()) vector = add_components(solution.each, input, result);
  result.vector = {std::move(vector), std::move(input.labels)};
  return result;
}

}  // namespace continuo
