#pragma once

#include "framework/config/key.hpp"
#include "problems/tensor/hypergraph.hpp"

namespace continuo {

enum class Components { all, largest, each };
enum class Repeats { sum, merge };

/// The keys that turn an input into a tensor.
namespace keys {
extern const Choice<HypergraphTensor> hypergraph_tensor;
extern const Choice<Components> component;
extern const Choice<Repeats> repeats;
extern const Key<std::int64_t> edge_size;
extern const Key<std::int64_t> random_order;
extern const Key<std::int64_t> random_dimension;
extern const Key<double> random_gamma;
extern const Key<std::int64_t> random_seed;
}  // namespace keys

}  // namespace continuo
