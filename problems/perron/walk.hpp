#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "problems/tensor/index_lists.hpp"

namespace continuo {

/// The matrix K of a random walk: (K z)_i is the sum over j of rate_ij (z_i - z_j).
/// Rates are floats. K's diagonal is summed from them, so rounding changes no link by more than 1e-7 of
/// itself, however weak it is.
class Walk {
 public:
  struct Arc {
    Index from = 0;
    Index to = 0;
  };

  /// Arcs may repeat, and those from a node to itself count for nothing.
  Walk(std::size_t nodes, std::span<const Arc> arcs);

  /// rate_of(k) is the rate of the k-th arc that the constructor was given.
  template <class RateOf>
  void set_rates(RateOf rate_of) {
    // The floor keeps every ratio of rates finite.
    std::ranges::fill(rates_, 1e-30F);
    for (const auto [arc, slot] : slots_) rates_[slot] += static_cast<float>(std::max(rate_of(arc), 1e-30));
    sum_diagonal();
  }

  std::size_t nodes() const { return lower_.size(); }
  std::size_t links() const { return lower_.items.size(); }
  /// Link k joins a node to a lower one. Rate 2k leads down it, and rate 2k + 1 leads back.
  std::span<const float> rates() const { return rates_; }
  /// In the order of rates().
  std::vector<Arc> arcs() const;

  /// A Gauss-Seidel sweep for K z = b by rising index, from z = 0. It also gives b - K z.
  void sweep_up(std::span<const double> b, std::span<double> z, std::span<double> residual) const;
  /// A sweep by falling index, from the z that it is given. It also gives each entry's change.
  void sweep_down(std::span<const double> b, std::span<double> z, std::span<double> change) const;
  /// Turns that change into b - K z.
  void residual_after_sweep_down(std::span<double> change) const;

 private:
  /// Where an arc's rate is added.
  struct Slot {
    Index arc = 0;
    Index rate = 0;
  };
  void sum_diagonal();

  IndexLists lower_;
  std::vector<Slot> slots_;
  std::vector<float> rates_;
  std::vector<double> inverse_diagonal_;
};

}  // namespace continuo
