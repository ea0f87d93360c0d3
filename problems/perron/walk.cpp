#include "problems/perron/walk.hpp"

namespace continuo {

Walk::Walk(std::size_t nodes, std::span<const Arc> arcs) {
  const IndexLists at_upper_end = group_into_lists(nodes, [&](auto add) {
    for (std::size_t k = 0; k < arcs.size(); ++k) {
      if (arcs[k].from != arcs[k].to) add(std::max(arcs[k].from, arcs[k].to), k);
    }
  });
  slots_.resize(at_upper_end.items.size());
  lower_.items.reserve(slots_.size() / 2);
  lower_.starts.resize(nodes + 1);
  // One more than the number of the last link that leads down to each node.
  std::vector<Index> latest(nodes);
  for (std::size_t i = 0; i < nodes; lower_.starts[++i] = links()) {
    for (std::size_t place = at_upper_end.starts[i]; place < at_upper_end.starts[i + 1]; ++place) {
      const Index k = at_upper_end.items[place];
      const Index j = std::min(arcs[k].from, arcs[k].to);
      if (latest[j] <= lower_.starts[i]) {
        lower_.items.push_back(j);
        latest[j] = static_cast<Index>(links());
      }
      slots_[place] = {k, 2 * (latest[j] - 1) + static_cast<Index>(arcs[k].from == j)};
    }
  }
  rates_.resize(2 * links());
}

std::vector<Walk::Arc> Walk::arcs() const {
  std::vector<Arc> arcs(rates_.size());
  for (Index i = 0; i < nodes(); ++i) {
    for (std::size_t k = lower_.starts[i]; k < lower_.starts[i + 1]; ++k) {
      arcs[2 * k] = {i, lower_.items[k]};
      arcs[2 * k + 1] = {lower_.items[k], i};
    }
  }
  return arcs;
}

void Walk::sum_diagonal() {
  inverse_diagonal_.resize(nodes());
  for (std::size_t i = 0; i < nodes(); ++i) {
    double sum = 0;
    for (std::size_t k = lower_.starts[i]; k < lower_.starts[i + 1]; ++k) {
      sum += rates_[2 * k];
      inverse_diagonal_[lower_.items[k]] += rates_[2 * k + 1];
    }
    inverse_diagonal_[i] = sum;
  }
  for (double& entry : inverse_diagonal_) entry = 1 / entry;
}

void Walk::sweep_up(std::span<const double> b, std::span<double> z, std::span<double> residual) const {
  for (std::size_t i = 0; i < nodes(); ++i) {
    const std::size_t first = lower_.starts[i];
    const std::size_t last = lower_.starts[i + 1];
    double sum = b[i];
    for (std::size_t k = first; k < last; ++k) sum += rates_[2 * k] * z[lower_.items[k]];
    const double entry = z[i] = sum * inverse_diagonal_[i];
    residual[i] = 0;
    for (std::size_t k = first; k < last; ++k) residual[lower_.items[k]] += rates_[2 * k + 1] * entry;
  }
}

// Until its turn, a node gathers in `change` the terms of the higher nodes.
void Walk::sweep_down(std::span<const double> b, std::span<double> z, std::span<double> change) const {
  std::ranges::fill(change, 0.0);
  for (std::size_t i = nodes(); i-- > 0;) {
    const std::size_t first = lower_.starts[i];
    const std::size_t last = lower_.starts[i + 1];
    double sum = b[i];
    for (std::size_t k = first; k < last; ++k) sum += rates_[2 * k] * z[lower_.items[k]];
    const double entry = (sum + change[i]) * inverse_diagonal_[i];
    change[i] = entry - z[i];
    z[i] = entry;
    for (std::size_t k = first; k < last; ++k) change[lower_.items[k]] += rates_[2 * k + 1] * entry;
  }
}

// Each equation held at its turn, so only the later changes of its lower nodes upset it.
void Walk::residual_after_sweep_down(std::span<double> change) const {
  for (std::size_t i = nodes(); i-- > 0;) {
    double sum = 0;
    for (std::size_t k = lower_.starts[i]; k < lower_.starts[i + 1]; ++k)
      sum += rates_[2 * k] * change[lower_.items[k]];
    change[i] = sum;
  }
}

}  // namespace continuo
