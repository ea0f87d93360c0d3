#include "problems/tensor/load_tensor.hpp"

#include <fmt/format.h>

#include <chrono>

#include "framework/config/engine_keys.hpp"
#include "problems/tensor/dense_tensor.hpp"
#include "problems/tensor/distributed/distribute.hpp"
#include "problems/tensor/edge_selection.hpp"
#include "problems/tensor/hypergraph.hpp"
#include "problems/tensor/random_tensor.hpp"
#include "problems/tensor/sparse_tensor.hpp"
#include "problems/tensor/tensor_keys.hpp"

namespace continuo {
namespace {

bool is_allowed(double value, Signs signs) {
  return std::isfinite(value) && (signs == Signs::any || value >= 0);
}

std::string fault_of(double value) {
  return fmt::format(std::isfinite(value)
                         ? fmt::runtime("is negative ({}), and this problem needs a nonnegative tensor")
                         : fmt::runtime("is not finite ({})"),
                     value);
}

void check_shape(const std::vector<std::size_t>& shape, const Place& place) {
  if (shape.size() < 2) {
    throw InputError(place, fmt::format("a tensor needs at least 2 indices, and this has {}", shape.size()));
  }
  if (std::ranges::count(shape, shape.front()) != std::ssize(shape)) {
    throw InputError(place,
                     fmt::format("the sides must be equal, but the shape is {}", fmt::join(shape, " x ")));
  }
  if (shape.front() == 0) throw InputError(place, "the tensor is empty");
}

void check_entries(const Tensor& tensor, Signs signs, const Place& place, Index index_base) {
  const EntryRange range = tensor.entry_range();
  if (range.finite && is_allowed(range.smallest, signs)) return;
  tensor.for_each_entry([&](std::span<const Index> indices, double value) {
    if (is_allowed(value, signs)) return;
    std::vector<Index> position(indices.begin(), indices.end());
    for (Index& i : position) i += index_base;
    throw InputError(place, fmt::format("the entry ({}) {}", fmt::join(position, ", "), fault_of(value)));
  });
  throw InputError(place, range.finite ? "an entry is negative" : "an entry is not finite");
}

void check_weights(const EdgeList& edges, Signs signs, const Place& place) {
  if (edges.edge_count() == 0) throw InputError(place, "the hypergraph has no edges");
  for (std::size_t e = 0; e < edges.weights.size(); ++e) {
    if (is_allowed(edges.weights[e], signs)) continue;
    throw InputError(place, fmt::format("the weight of edge {} {}", e + 1, fault_of(edges.weights[e])));
  }
}

/// A key that the input gives no meaning would otherwise be ignored in silence.
void refuse_keys(const Settings& settings, std::initializer_list<const KeyInfo*> keys,
                 std::string_view kind) {
  for (const KeyInfo* key : keys) {
    if (!settings.set_by_user(*key) || settings.value(*key) == Settings{}.value(*key)) continue;
    throw InputError(settings.place(*key), fmt::format("{} applies only to {}", key->name, kind));
  }
}

TensorInput read_or_generate(const Run& run, Signs signs, Share share) {
  const Settings& settings = run.settings;
  const auto input = settings.written(keys::input);
  if (!input || input->value != "random") {
    refuse_keys(settings,
                {&keys::random_order, &keys::random_dimension, &keys::random_gamma, &keys::random_seed},
                "problem.input = random");
    return read_input(settings, signs, run.progress, share);
  }
  run.progress.update("generating the tensor", std::nullopt);
  const RandomTensor recipe{
      static_cast<std::size_t>(settings[keys::random_order]),
      static_cast<std::size_t>(settings[keys::random_dimension]), settings[keys::random_gamma],
      static_cast<std::uint64_t>(settings.find(keys::random_seed).value_or(settings[keys::seed]))};
  return {generate(recipe), "random", "random",
          fmt::format("random, gamma {}, seed {}", recipe.gamma, recipe.seed)};
}

void select_edges(EdgeList& edges, const Settings& settings, const Place& place) {
  if (const auto size = settings.find(keys::edge_size)) {
    keep_edge_size(edges, static_cast<std::size_t>(*size));
    if (edges.edge_count() == 0) throw InputError(place, fmt::format("there are no edges of size {}", *size));
  }
  if (settings[keys::repeats] == Repeats::merge) merge_repeats(edges);
  if (settings[keys::component] == Components::largest) keep_largest_component(edges);
}

void load_hypergraph(EdgeList edges, const Settings& settings, Signs signs, Share share,
                     LoadedTensor& loaded) {
  const Place place{loaded.source};
  check_weights(edges, signs, place);
  select_edges(edges, settings, place);
  const std::size_t order = order_of(edges);
  const bool uniform = edges.nodes.size() == order * edges.edge_count();
  loaded.hypergraph = true;
  loaded.labels = std::move(edges.labels);
  loaded.description =
      fmt::format("hypergraph, {} nodes, {} {}edges of {}{} nodes", loaded.labels.size(), edges.edge_count(),
                  edges.weights.empty() ? "" : "weighted ", uniform ? "" : "up to ", order);
  keep_share(edges, share);
  loaded.tensor =
      make_hypergraph(std::move(edges), loaded.labels.size(), order, settings[keys::hypergraph_tensor]);
}

Tensor::Pointer make_array_tensor(TensorData data, Signs signs, const Place& place, Index index_base,
                                  Share share = {}) {
  Tensor::Pointer tensor;
  if (auto* array = std::get_if<DenseArray>(&data)) {
    check_shape(array->shape, place);
    const auto [first, last] = share.of(array->shape.front());
    tensor = std::make_shared<DenseTensor>(std::move(*array), Slab{first, last - first});
  } else {
    auto& list = std::get<CoordinateList>(data);
    check_shape(list.shape, place);
    keep_share(list, share);
    tensor = std::make_shared<SparseTensor>(list);
  }
  check_entries(*tensor, signs, place, index_base);
  return tensor;
}

}  // namespace

LoadedTensor load_tensor(const Run& run, Signs signs, Sharing sharing) {
  const Share share =
      sharing == Sharing::split ? Share{run.communicator.rank(), run.communicator.size()} : Share{};
  const auto start = std::chrono::steady_clock::now();
  TensorInput input = read_or_generate(run, signs, share);
  LoadedTensor loaded{.source = input.source, .warnings = std::move(input.warnings)};
  loaded.read_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  run.progress.update("checking the input", std::nullopt);
  if (auto* edges = std::get_if<EdgeList>(&input.data)) {
    load_hypergraph(std::move(*edges), run.settings, signs, share, loaded);
  } else {
    refuse_keys(run.settings, {&keys::hypergraph_tensor, &keys::repeats, &keys::edge_size}, "a hypergraph");
    if (run.settings[keys::component] == Components::largest) {
      refuse_keys(run.settings, {&keys::component}, "a hypergraph, unless it is 'all' or 'each'");
    }
    const auto* list = std::get_if<CoordinateList>(&input.data);
    const std::string storage = list != nullptr ? fmt::format("{} entries", list->values.size()) : "dense";
    loaded.tensor = make_array_tensor(std::move(input.data), signs, {input.source}, input.index_base, share);
    const std::size_t n = loaded.tensor->dimension();
    for (std::size_t i = 0; i < n; ++i) loaded.labels.push_back(std::to_string(i + input.index_base));
    loaded.description = fmt::format("order {}, dimension {}, {}", loaded.tensor->order(), n, storage);
  }
  loaded.description += fmt::format(" ({})", input.description);
  if (share.parts > 1) {
    loaded.tensor = distribute(std::move(loaded.tensor), run.communicator);
    loaded.description += fmt::format(", split among {} processes", share.parts);
  }
  if (loaded.hypergraph && !loaded.tensor->entry_range().finite) {
    throw InputError({loaded.source}, "the weights at one node add up to too large a number");
  }
  return loaded;
}

Tensor::Pointer make_tensor(TensorData data, Signs signs) {
  auto* edges = std::get_if<EdgeList>(&data);
  if (edges == nullptr) return make_array_tensor(std::move(data), signs, {}, 0);
  check_weights(*edges, signs, {});
  const std::size_t nodes = std::max<std::size_t>(edges->labels.size(), std::ranges::max(edges->nodes) + 1);
  const std::size_t order = order_of(*edges);
  return make_hypergraph(std::move(*edges), nodes, order);
}

}  // namespace continuo
