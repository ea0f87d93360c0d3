#pragma once

#include "problems/perron/walk.hpp"

namespace continuo {

/// Small groups of a walk's nodes, which are the nodes of a coarser walk. Every member but the group's root
/// is tied to a parent by one of its own strongest arcs, so no group spans a weak link.
class Aggregates {
 public:
  explicit Aggregates(const Walk& walk);

  /// Whether the ties are still strong, now that the walk has new rates.
  bool suit(const Walk& walk) const;
  /// Gives the coarse walk its rates from those of the fine one.
  void weigh(const Walk& walk);
  const Walk& coarse() const { return coarse_; }

  /// Each group's mean, weighted by the time that the walk spends on each member.
  void average(std::span<const double> fine, std::span<double> means) const;
  /// Adds a multiple of each group's value to its members.
  void spread(double factor, std::span<const double> values, std::span<double> fine) const;

 private:
  struct Tie {
    Index member = 0;
    Index parent = 0;
    /// The arc from the member to the parent, as a place in Walk::rates.
    Index arc = 0;
  };
  std::size_t form_groups(const Walk& walk);
  Walk link_groups(const Walk& walk);

  std::vector<Walk::Arc> arcs_;
  std::vector<Index> group_;
  /// A parent's own tie comes before those of its members.
  std::vector<Tie> ties_;
  std::vector<double> weights_;
  Walk coarse_;
};

}  // namespace continuo
