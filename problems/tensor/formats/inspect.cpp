#include "problems/tensor/formats/inspect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/census.hpp"
#include "problems/tensor/formats/read_input.hpp"
#include "problems/tensor/formats/unusable.hpp"

namespace continuo::formats {
namespace {

/// A solve keeps about this many vectors, most of them a Krylov basis.
constexpr double working_vectors = 60;

template <class T>
void state(Result& result, const std::string& name, const T& value, std::string text) {
  result.fields[name] = value;
  result.summary.push_back({name, std::move(text)});
}

void state_signs(Result& result, std::span<const double> values, std::size_t positions) {
  const ValueCensus census = count_values(values);
  const std::string sign = census.not_finite > 0          ? "not finite"
                           : census.negative > 0          ? (census.positive > 0 ? "mixed" : "nonpositive")
                           : census.positive == 0         ? "zero"
                           : census.positive == positions ? "positive"
                                                          : "nonnegative";
  std::string text = sign;
  if (census.not_finite > 0) text += " in " + counted(census.not_finite, "place");
  if (census.positive + census.negative > 0)
    text += fmt::format("; nonzeros from {:g} to {:g}", census.least, census.greatest);
  state(result, "sign", sign, text);
}

void state_components(Result& result, const ComponentCensus& census, std::string_view kind) {
  std::string text = fmt::format("{} {}", census.count, kind);
  if (census.count > 1) text += fmt::format("; the largest has {}", census.largest);
  state(result, "components", census.count, text);
  result.fields["largest_component"] = census.largest;
}

void state_memory(Result& result, double bytes) {
  result.fields["memory_bytes"] = bytes;
  result.summary.push_back({"memory", fmt::format("about {} for a Perron solve", format_bytes(bytes))});
}

/// The values, and three matrices: the Jacobian, a thread's share of it, and its factors.
double solve_bytes(const DenseArray& array, double n) {
  return 8 * (static_cast<double>(array.values.size()) + 3 * n * n + working_vectors * n);
}

/// The entries as read and as sorted, and a Jacobian with a place for each trailing index. Fill is not
/// counted.
double solve_bytes(const CoordinateList& entries, double n) {
  const auto indices = static_cast<double>(entries.indices.size());
  return 2 * (4 * indices + 8 * static_cast<double>(entries.values.size())) + 4 * indices +
         16 * std::min(indices, n * n) + 8 * working_vectors * n;
}

double solve_bytes(const EdgeList& edges, double n) {
  return 32 * static_cast<double>(edges.edge_count() + edges.nodes.size()) + (32 + 8 * working_vectors) * n;
}

template <class Entries>
void state_facts(Result& result, Entries& tensor, bool shape_inferred) {
  auto& shape = tensor.shape;
  state(result, "shape", shape, shape_text(shape) + (shape_inferred ? ", by the largest indices" : ""));
  result.fields["order"] = shape.size();
  const auto nonzeros = std::ranges::count_if(tensor.values, [](double value) { return value != 0; });
  state(result, "nonzeros", nonzeros, std::to_string(nonzeros));
  state_signs(result, tensor.values, element_count(shape));
  if (shape_inferred) shape.assign(shape.size(), std::ranges::max(shape));
  if (shape.size() < 2 || shape[0] == 0 || std::ranges::min(shape) != std::ranges::max(shape)) {
    state(result, "symmetry", "none", "none");
    result.summary.push_back({"solvable", "no: an eigenproblem needs two or more equal sides"});
    return;
  }
  constexpr std::array names{"none", "trailing", "full"};
  constexpr std::array texts{"none", "in all indices but the first", "in all indices"};
  const auto symmetry = static_cast<std::size_t>(symmetry_of(tensor));
  state(result, "symmetry", names[symmetry], texts[symmetry]);
  const ComponentCensus components = count_components(tensor);
  state_components(result, components,
                   components.count == 1 ? "strong (weakly irreducible)" : "strong (reducible)");
  state_memory(result, solve_bytes(tensor, static_cast<double>(shape[0])));
}

void state_facts(Result& result, EdgeList& edges, bool /*shape_inferred*/) {
  state(result, "nodes", edges.labels.size(), std::to_string(edges.labels.size()));
  const std::size_t repeated = count_repeated_edges(edges);
  state(result, "edges", edges.edge_count(),
        fmt::format("{}{}", edges.edge_count(),
                    repeated > 0 ? fmt::format(", of which {} repeat an earlier one", repeated) : ""));
  result.fields["repeated_edges"] = repeated;
  const auto sizes = count_edge_sizes(edges);
  result.fields["edge_sizes"] = Json::object();
  std::vector<std::string> listed;
  for (const auto& [size, count] : sizes) {
    result.fields["edge_sizes"][std::to_string(size)] = count;
    listed.push_back(fmt::format("{} of size {}", count, size));
  }
  if (sizes.empty()) return;
  if (listed.size() > 6) {
    listed.erase(listed.begin() + 5, listed.end() - 2);
    listed[5] = "...";
  }
  result.summary.push_back({"", fmt::format("{}", fmt::join(listed, ", "))});
  result.fields["order"] = sizes.rbegin()->first;
  result.fields["weighted"] = !edges.weights.empty();
  if (edges.weights.empty()) {
    state(result, "sign", "positive", "positive; every weight is 1");
  } else {
    state_signs(result, edges.weights, edges.weights.size());
  }
  state(result, "symmetry", "full", "in all indices, as for any hypergraph");
  state_components(result, count_components(edges), "connected");
  state_memory(result, solve_bytes(edges, static_cast<double>(edges.labels.size())));
}

Result describe_unusable(const Unusable& unusable) {
  Result result{.message = "the file is valid, but cannot be solved as it is", .warnings = {unusable.what()}};
  state(result, "kind", "tensor", "tensor");
  state(result, "format", unusable.format, unusable.format);
  if (!unusable.shape.empty()) state(result, "shape", unusable.shape, shape_text(unusable.shape));
  return result;
}

Result describe_input(TensorInput input, double seconds) {
  Result result{.message = "the file was read", .warnings = input.warnings, .read_seconds = seconds};
  const char* kind = std::holds_alternative<EdgeList>(input.data) ? "hypergraph" : "tensor";
  result.summary.push_back({"input", input.source});
  state(result, "kind", kind, kind);
  state(result, "format", input.format, input.description);
  result.fields["description"] = input.description;
  std::visit([&](auto& data) { state_facts(result, data, input.shape_inferred); }, input.data);
  return result;
}

}  // namespace
}  // namespace continuo::formats

continuo::Result continuo::inspect(Run& run) {
  const auto start = std::chrono::steady_clock::now();
  try {
    TensorInput input = read_as_written(run.settings, Signs::any, run.progress);
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start;
    run.progress.update("inspecting", std::nullopt);
    return formats::describe_input(std::move(input), reading.count());
  } catch (const formats::Unusable& unusable) {
    return formats::describe_unusable(unusable);
  }
}
