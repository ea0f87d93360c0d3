#include "problems/perron/aggregates.hpp"

namespace continuo {
namespace {

/// The least rate of a tie, as a share of the member's greatest: when it is chosen, and while it is kept.
constexpr float strong_share = 0.25F;
constexpr float tolerated_share = 0.1F;
constexpr Index no_group = ListPosition::nowhere;

std::vector<float> greatest_rates(const Walk& walk, std::span<const Walk::Arc> arcs) {
  std::vector<float> greatest(walk.nodes());
  for (std::size_t k = 0; k < arcs.size(); ++k)
    greatest[arcs[k].from] = std::max(greatest[arcs[k].from], walk.rates()[k]);
  return greatest;
}

}  // namespace

Aggregates::Aggregates(const Walk& walk) : arcs_(walk.arcs()), coarse_(link_groups(walk)) {}

// A root takes the nodes that lean on it, if all are still free. Each node that is left then joins the group
// on which it leans most.
std::size_t Aggregates::form_groups(const Walk& walk) {
  const std::span<const float> rates = walk.rates();
  const std::vector<float> greatest = greatest_rates(walk, arcs_);
  const IndexLists strong_arcs_to = group_into_lists(walk.nodes(), [&](auto add) {
    for (std::size_t k = 0; k < arcs_.size(); ++k) {
      if (rates[k] >= strong_share * greatest[arcs_[k].from]) add(arcs_[k].to, k);
    }
  });
  group_.assign(walk.nodes(), no_group);
  ties_.reserve(walk.nodes());
  Index groups = 0;
  const auto is_free = [&](Index arc) { return group_[arcs_[arc].from] == no_group; };
  const auto tie = [&](Index arc) {
    ties_.push_back({arcs_[arc].from, arcs_[arc].to, arc});
    group_[arcs_[arc].from] = group_[arcs_[arc].to];
  };
  const auto found_group = [&](std::size_t root) {
    group_[root] = groups++;
    for (const Index arc : strong_arcs_to[root]) {
      if (is_free(arc)) tie(arc);
    }
  };
  for (std::size_t i = 0; i < walk.nodes(); ++i) {
    const auto leaning = strong_arcs_to[i];
    if (group_[i] == no_group && !leaning.empty() && std::ranges::all_of(leaning, is_free)) found_group(i);
  }

  std::vector<Index> best(walk.nodes(), no_group);
  for (const Index arc : strong_arcs_to.items) {
    if (!is_free(arc) || group_[arcs_[arc].to] == no_group) continue;
    Index& chosen = best[arcs_[arc].from];
    if (chosen == no_group || rates[arc] > rates[chosen]) chosen = arc;
  }
  for (const Index arc : best) {
    if (arc != no_group) tie(arc);
  }
  for (std::size_t i = 0; i < walk.nodes(); ++i) {
    if (group_[i] == no_group) found_group(i);
  }
  return groups;
}

Walk Aggregates::link_groups(const Walk& walk) {
  const std::size_t groups = form_groups(walk);
  std::vector<Walk::Arc> arcs = arcs_;
  for (Walk::Arc& arc : arcs) arc = {group_[arc.from], group_[arc.to]};
  return {groups, arcs};
}

bool Aggregates::suit(const Walk& walk) const {
  const std::vector<float> greatest = greatest_rates(walk, arcs_);
  return std::ranges::all_of(
      ties_, [&](Tie tie) { return walk.rates()[tie.arc] >= tolerated_share * greatest[tie.member]; });
}

// A symmetric tensor's walk is reversible: it crosses each link equally often both ways. That gives the ratio
// of the weights at a tie's ends. For other tensors it is an estimate.
void Aggregates::weigh(const Walk& walk) {
  const std::span<const float> rates = walk.rates();
  weights_.assign(walk.nodes(), 1);
  for (const auto [member, parent, arc] : ties_)
    weights_[member] = weights_[parent] * (static_cast<double>(rates[arc ^ 1U]) / rates[arc]);
  std::vector<double> totals(coarse_.nodes());
  for (std::size_t i = 0; i < walk.nodes(); ++i) totals[group_[i]] += weights_[i];
  for (std::size_t i = 0; i < walk.nodes(); ++i) weights_[i] /= totals[group_[i]];
  coarse_.set_rates([&](Index arc) { return weights_[arcs_[arc].from] * rates[arc]; });
}

void Aggregates::average(std::span<const double> fine, std::span<double> means) const {
  std::ranges::fill(means, 0.0);
  for (std::size_t i = 0; i < fine.size(); ++i) means[group_[i]] += weights_[i] * fine[i];
}

void Aggregates::spread(double factor, std::span<const double> values, std::span<double> fine) const {
  for (std::size_t i = 0; i < fine.size(); ++i) fine[i] += factor * values[group_[i]];
}

}  // namespace continuo
