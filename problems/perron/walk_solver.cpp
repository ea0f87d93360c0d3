#include "problems/perron/walk_solver.hpp"

#include <climits>

#include "problems/perron/vectors.hpp"

namespace continuo {
namespace {

/// Numbers the indices breadth first, so that sweeps run through a mesh however its file lists it.
std::vector<Index> breadth_first_numbers(const IndexLists& pattern) {
  std::vector<Index> numbers(pattern.size(), ListPosition::nowhere);
  std::vector<Index> reached;
  reached.reserve(pattern.size());
  const auto reach = [&](Index i) {
    if (numbers[i] != ListPosition::nowhere) return;
    numbers[i] = static_cast<Index>(reached.size());
    reached.push_back(i);
  };
  for (Index start = 0, next = 0; next < pattern.size(); ++start) {
    for (reach(start); next < reached.size(); ++next) std::ranges::for_each(pattern[reached[next]], reach);
  }
  return numbers;
}

Walk walk_on(const IndexLists& pattern, std::span<const Index> node_of) {
  std::vector<Walk::Arc> arcs(pattern.items.size());
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    for (std::size_t k = pattern.starts[i]; k < pattern.starts[i + 1]; ++k)
      arcs[k] = {node_of[i], node_of[pattern.items[k]]};
  }
  return {pattern.size(), arcs};
}

}  // namespace

bool WalkSolver::may_pay(const IndexLists& pattern) {
  const std::size_t entries = pattern.items.size();
  return pattern.size() >= 500 && 2 * entries > 9 * pattern.size() && entries < INT_MAX;
}

WalkSolver::WalkSolver(const IndexLists& pattern)
    : node_of_(breadth_first_numbers(pattern)), multigrid_(walk_on(pattern, node_of_)) {}

void WalkSolver::add_direction(std::size_t k) {
  auto& [z, mean, combination, unit, length] = directions_[k];
  multigrid_.apply(k == 0 ? residual_ : directions_[k - 1].unit, z, unit);
  mean = arma::mean(unit);
  unit -= mean;
  for (std::size_t j = 0; j < k; ++j) {
    combination[j] = serial_dot(directions_[j].unit, unit);
    unit -= directions_[j].unit * combination[j];
  }
  combination[k] = std::sqrt(serial_dot(unit, unit));
  unit *= 1 / combination[k];
  length = serial_dot(unit, residual_);
  residual_ -= unit * length;
}

// GMRES with the images made orthonormal. KrylovSolver would take one more cycle, out of about five, to turn
// its minimizer into z.
std::optional<double> WalkSolver::solve(const arma::vec& b, double tolerance, arma::vec& z) {
  double constant = arma::mean(b);
  residual_.set_size(b.n_elem);
  for (arma::uword i = 0; i < b.n_elem; ++i) residual_[node_of_[i]] = b[i] - constant;
  const double goal = tolerance * tolerance * serial_dot(residual_, residual_);
  std::size_t count = 0;
  for (; !(serial_dot(residual_, residual_) <= goal); ++count) {
    if (count == most_cycles) return std::nullopt;
    add_direction(count);
  }

  arma::vec sum(b.n_elem, arma::fill::zeros);
  while (count-- > 0) {
    const Direction& last = directions_[count];
    const double share = last.length / last.combination[count];
    for (std::size_t j = 0; j < count; ++j) directions_[j].length -= last.combination[j] * share;
    sum += last.z * share;
    constant -= last.mean * share;
  }
  z.set_size(b.n_elem);
  for (arma::uword i = 0; i < b.n_elem; ++i) z[i] = sum[node_of_[i]];
  return constant;
}

}  // namespace continuo
