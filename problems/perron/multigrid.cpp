#include "problems/perron/multigrid.hpp"

#include "problems/perron/vectors.hpp"
#include "problems/tensor/sparse_layout.hpp"

namespace continuo {
namespace {

constexpr std::size_t most_coarsest_nodes = 300;
/// A cycle may cost this many times its finest level.
constexpr double most_cycle_work = 4;
/// Up to here, rounding moves the slowest mode far less than the uncertainty that a user is warned of.
constexpr double longest_mixing_time = 1e6;
/// Functions that are constant on groups have steps, which about double their energy and so halve the
/// correction. Below 2, a mode that has no such steps still shrinks.
constexpr double overcorrection = 1.8;

double sweep_work(const Walk& walk) { return static_cast<double>(walk.nodes() + walk.links()); }

/// Whether the fine walk is made of small parts that hang together like a path or a tree.
bool is_tree_like(const Walk& fine, const Walk& coarse) {
  return 4 * coarse.links() < 5 * coarse.nodes() && 20 * coarse.nodes() > fine.nodes();
}

}  // namespace

bool Multigrid::update(std::span<const double> rates) {
  finest_.set_rates([&](Index arc) { return rates[arc]; });
  double work = 0;
  for (std::size_t level = 0; level == 0 || walk(level).nodes() > most_coarsest_nodes; ++level) {
    work += std::ldexp(sweep_work(walk(level)), static_cast<int>(level));
    if (work > most_cycle_work * sweep_work(finest_)) return false;
    if (level < groups_.size() && !groups_[level].suit(walk(level))) {
      while (groups_.size() > level) groups_.pop_back();
    }
    if (level == groups_.size()) groups_.emplace_back(walk(level));
    if (level == 0 && is_tree_like(finest_, walk(1))) return false;
    groups_[level].weigh(walk(level));
  }
  vectors_.resize(groups_.size() + 1);
  for (std::size_t level = 0; level < vectors_.size(); ++level) {
    for (auto* vector : {&vectors_[level].b, &vectors_[level].z, &vectors_[level].residual})
      vector->resize(walk(level).nodes());
  }
  return factorize_coarsest() && mixing_time() < longest_mixing_time;
}

/// A low estimate of the steps in which the walk forgets its start: how much K^-1 magnifies its slow modes.
double Multigrid::mixing_time() {
  Vectors& last = vectors_.back();
  std::ranges::copy(fixed_noise(last.b.size(), 1), last.b.begin());
  solve_coarsest();
  const double once = range_of(last.z);
  last.b = last.z;
  solve_coarsest();
  return once == 0 ? 0 : range_of(last.z) / once;
}

// The first column is all ones: z is 0 there, and the constant that b may differ by takes its place.
bool Multigrid::factorize_coarsest() {
  const Walk& coarsest = walk(groups_.size());
  const std::size_t n = coarsest.nodes();
  const std::vector<Walk::Arc> arcs = coarsest.arcs();
  const IndexLists pattern = group_into_lists(n, [&](auto add) {
    for (std::size_t i = 0; i < n; ++i) add(i, i);
    for (const Walk::Arc arc : arcs) add(arc.from, arc.to);
  });
  const std::vector<Index> places = lay_out(pattern, coarsest_.sparse(), 0);
  double* values = stored_values(coarsest_.sparse());
  std::vector<std::size_t> last_place = pattern.starts;
  for (std::size_t k = 0; k < arcs.size(); ++k) {
    values[places[pattern.starts[arcs[k].from]]] += coarsest.rates()[k];
    values[places[++last_place[arcs[k].from]]] = -coarsest.rates()[k];
  }
  std::fill_n(values, n, 1.0);
  return solver_.factorize(coarsest_, n);
}

/// Returns the constant by which b differs from K z.
double Multigrid::solve_coarsest() {
  Vectors& last = vectors_.back();
  last.z = last.b;
  arma::vec side(last.z.data(), last.z.size(), false, true);
  solver_.solve(side);
  return std::exchange(last.z[0], 0);
}

void Multigrid::cycle(std::size_t level, std::span<double> z) {
  Vectors& fine = vectors_[level];
  Vectors& coarse = vectors_[level + 1];
  walk(level).sweep_up(fine.b, z, fine.residual);
  groups_[level].average(fine.residual, coarse.b);
  if (level + 1 == groups_.size()) {
    solve_coarsest();
  } else {
    cycle(level + 1, coarse.z);
    walk(level + 1).residual_after_sweep_down(coarse.residual);
    coarse.b.swap(coarse.residual);
    coarse.first_z = coarse.z;
    cycle(level + 1, coarse.z);
    for (std::size_t i = 0; i < coarse.z.size(); ++i) coarse.z[i] += coarse.first_z[i];
  }
  groups_[level].spread(overcorrection, coarse.z, z);
  walk(level).sweep_down(fine.b, z, fine.residual);
}

void Multigrid::apply(std::span<const double> b, arma::vec& z, arma::vec& image) {
  z.set_size(b.size());
  image.set_size(b.size());
  for (std::size_t level = 0; level < groups_.size(); ++level)
    groups_[level].average(level == 0 ? b : vectors_[level].b, vectors_[level + 1].b);
  const double constant = solve_coarsest();
  Vectors& finest = vectors_[0];
  for (std::size_t i = 0; i < b.size(); ++i) finest.b[i] = b[i] - constant;
  cycle(0, z);
  finest_.residual_after_sweep_down(finest.residual);
  for (std::size_t i = 0; i < b.size(); ++i) image[i] = finest.b[i] - finest.residual[i];
}

}  // namespace continuo
