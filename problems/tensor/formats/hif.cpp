#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "problems/tensor/formats/edge_builder.hpp"
#include "problems/tensor/formats/hif_records.hpp"
#include "problems/tensor/formats/readers.hpp"

namespace continuo::formats {
namespace {

class HifReader {
 public:
  HifReader(const Text& text, const ReadOptions& options)
      : text_(text), options_(options), builder_(text), edge_names_(text.view().size()) {}

  TensorInput read() && {
    const HifSummary summary = scan_hif(text_, [this](const HifRecord& record) { take(record); });
    if (summary.network_type == "directed") remarks_.insert(direction_remark);
    if (summary.network_type == "asc")
      remarks_.insert("this is a simplicial complex, but the faces of its edges are not added");
    build_edges();
    for (const HifId& node : listed_nodes_) number(node, builder_.nodes(), integer_nodes_);
    TensorInput input = std::move(builder_).finish(weighted_ ? "HIF, weighted" : "HIF, unweighted");
    for (const std::string& fault : summary.faults)
      input.warnings.push_back(text_.source + ": not valid HIF: " + fault);
    for (const std::string_view remark : remarks_)
      input.warnings.push_back(fmt::format("{}: {}", text_.source, remark));
    return input;
  }

 private:
  static constexpr std::string_view direction_remark =
      "direction is not used: each edge is its head and tail together";

  Index number(const HifId& id, NameTable& names, std::vector<bool>& integers) {
    const Index number = names.number(id.text);
    if (number == integers.size()) integers.push_back(id.integer);
    if (integers[number] != id.integer)
      remarks_.insert("an id is written both as a number and as a string, and was taken as one");
    return number;
  }

  void take(const HifRecord& record) {
    if (record.kind == HifRecord::Kind::edge) return take_edge(record);
    const bool weighted = record.weight.value_or(1) != 1;
    if (record.kind == HifRecord::Kind::node) {
      if (weighted) remarks_.insert("the weights of nodes are not used");
      return listed_nodes_.push_back(*record.node);
    }
    if (weighted) remarks_.insert("incidence weights are not used");
    if (record.directed) remarks_.insert(direction_remark);
    incidences_.emplace_back(number(*record.edge, edge_names_, integer_edges_),
                             number(*record.node, builder_.nodes(), integer_nodes_));
  }

  void take_edge(const HifRecord& record) {
    const Index edge = number(*record.edge, edge_names_, integer_edges_);
    if (!options_.uses_weights()) return;
    const bool from_attrs = options_.weights == Weights::attrs && record.attrs_weight;
    const auto weight = from_attrs ? record.attrs_weight : record.weight;
    if (record.attrs_weight && record.attrs_weight != weight.value_or(1)) {
      remarks_.insert(
          "the edges have a weight among their attrs, which is not used; to use it, set "
          "--problem.weights=attrs");
    }
    if (!weight) return;
    if (*weight < 0 && options_.signs == Signs::nonnegative) throw InputError(negative_refusal(*weight));
    weights_.resize(edge_names_.size());
    if (weights_[edge].value_or(*weight) != *weight) {
      throw InputError(
          fmt::format("the edge {} is listed with two different weights", excerpt(record.edge->text)));
    }
    weights_[edge] = weight;
    weighted_ = weighted_ || *weight != 1;
  }

  /// A counting sort of the incidences by edge.
  void build_edges() {
    std::vector<std::size_t> ends(edge_names_.size() + 1);
    for (const auto& [edge, node] : incidences_) ++ends[edge + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<Index> nodes(incidences_.size());
    for (const auto& [edge, node] : incidences_) nodes[ends[edge]++] = node;
    weights_.resize(edge_names_.size());
    for (std::size_t edge = 0, at = 0; edge < weights_.size(); ++edge) {
      if (at == ends[edge]) remarks_.insert("edges with no nodes were left out");
      for (; at < ends[edge]; ++at) builder_.add_node(nodes[at]);
      builder_.end_edge(0, weighted_ ? weights_[edge] : std::nullopt);
    }
  }

  const Text& text_;
  const ReadOptions& options_;
  EdgeBuilder builder_;
  NameTable edge_names_;
  std::vector<bool> integer_nodes_;
  std::vector<bool> integer_edges_;
  std::vector<std::pair<Index, Index>> incidences_;
  std::vector<std::optional<double>> weights_;
  /// Numbered last, so that the nodes that are in no edge come last.
  std::vector<HifId> listed_nodes_;
  std::set<std::string_view> remarks_;
  bool weighted_ = false;
};

}  // namespace

TensorInput read_hif(const Text& text, const ReadOptions& options) { return HifReader{text, options}.read(); }

}  // namespace continuo::formats
