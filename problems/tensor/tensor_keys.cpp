#include "problems/tensor/tensor_keys.hpp"

#include "problems/tensor/load_tensor.hpp"

namespace continuo {
namespace keys {

const Choice<HypergraphTensor> hypergraph_tensor{
    "problem.tensor",
    "adjacency",
    "Which tensor of a hypergraph to take.",
    {{"adjacency", HypergraphTensor::adjacency},
     {"signless_laplacian", HypergraphTensor::signless_laplacian}}};
const Choice<Components> component{
    "problem.component",
    "all",
    "Of a hypergraph: 'largest' keeps the component with most nodes and takes the order from it; with "
    "'each', "
    "perron also gives every component its own pair.",
    {{"all", Components::all}, {"largest", Components::largest}, {"each", Components::each}}};
const Choice<Repeats> repeats{
    "problem.repeats",
    "sum",
    "An edge that is listed again adds its weight, or counts once with its largest weight.",
    {{"sum", Repeats::sum}, {"merge", Repeats::merge}}};
const Key<std::int64_t> edge_size{
    "problem.edge_size", "", "Keep only the edges with this many nodes.", {.low = 1}};
const Key<std::int64_t> random_order{
    "problem.order", "3", "With input = random: the number of indices.", {.low = 2, .high = 64}};
const Key<std::int64_t> random_dimension{
    "problem.dimension", "20", "With input = random: the range of each index.", {.low = 1}};
const Key<double> random_gamma{"problem.gamma", "0",
                               "With input = random: added to the diagonal of entries uniform in [0, 1).",
                               nonnegative};
const Key<std::int64_t> random_seed{"problem.seed", "", "With input = random: the seed; by default run.seed.",
                                    nonnegative};

}  // namespace keys

std::vector<KeyInfo> tensor_keys() {
  std::vector<KeyInfo> all = input_keys();
  all.insert(all.end(), {keys::hypergraph_tensor, keys::component, keys::repeats, keys::edge_size,
                         keys::random_order, keys::random_dimension, keys::random_gamma, keys::random_seed});
  return all;
}

}  // namespace continuo
