#include <fmt/format.h>

#include <utility>

#include "problems/tensor/formats/arrays.hpp"
#include "problems/tensor/formats/edge_builder.hpp"
#include "problems/tensor/formats/readers.hpp"

// hMETIS: a line "EDGES NODES [FORMAT]", a line for each edge, and perhaps one for each node's weight. The
// format's units digit says that an edge's line begins with its weight, and its tens digit that nodes have
// one.

namespace continuo::formats {
namespace {

void read_hmetis_edge(Rows& rows, std::size_t node_count, bool weighted, EdgeBuilder& edges) {
  std::optional<double> weight;
  if (weighted && rows.size() < 2) rows.fail("expected a weight and then nodes, found one column");
  if (weighted && rows.options().uses_weights()) weight = rows.value(0);
  for (std::size_t column = weighted ? 1 : 0; column < rows.size(); ++column) {
    const std::size_t node = rows.whole(column, "node");
    if (node == 0 || node > node_count) {
      rows.fail(fmt::format("the node {} is outside the header's range of 1 to {}", node, node_count));
    }
    edges.add_node(edges.nodes().number(static_cast<Index>(node)));
  }
  edges.end_edge(rows.line_number(), weight);
}

}  // namespace

TensorInput read_hmetis(const Text& text, const ReadOptions& options) {
  Rows rows{text, options};
  rows.expect("the numbers of edges and nodes");
  if (rows.size() != 3) rows.expect_columns(2, "the numbers of edges and nodes");
  const std::size_t edge_count = rows.whole(0, "number of edges");
  const std::size_t node_count = rows.whole(1, "number of nodes", max_dimension);
  const std::size_t code = rows.size() == 3 ? rows.whole(2, "format") : 0;
  if (code % 10 > 1 || code > 11) rows.fail(fmt::format("the format {} is not 0, 1, 10 or 11", code));
  if (node_count > text.view().size() + max_unlisted_nodes) {
    rows.fail(
        fmt::format("the number of nodes is too large for this file: the limit is {} that are in no edge",
                    max_unlisted_nodes));
  }
  const bool weighted = code % 10 == 1;
  EdgeBuilder edges{text};
  while (edges.edge_count() < edge_count && rows.next()) read_hmetis_edge(rows, node_count, weighted, edges);
  expect_count(rows, edge_count, edges.edge_count(), "edges");
  if (code >= 10) {
    std::size_t found = 0;
    for (; rows.next(); ++found) rows.expect_columns(1, "a node's weight");
    expect_count(rows, node_count, found, "weights of nodes");
  }
  expect_end(rows, edge_count, "edges");
  for (std::size_t node = 1; node <= node_count; ++node) edges.nodes().number(static_cast<Index>(node));
  TensorInput input =
      std::move(edges).finish(fmt::format("hMETIS, {}", !weighted                ? "unweighted"
                                                        : options.uses_weights() ? "weighted"
                                                                                 : "weights ignored"));
  if (code >= 10) input.warnings.push_back(text.source + ": the weights of nodes are not used");
  return input;
}

}  // namespace continuo::formats
