#include "problems/perron/automatic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "problems/perron/positive_pair.hpp"
#include "problems/perron/quotients.hpp"
#include "problems/perron/uniqueness.hpp"

namespace continuo {
namespace {

class BlockSolver {
 public:
  BlockSolver(const Tensor& tensor, PerronSession& session)
      : tensor_(tensor),
        session_(session),
        blocks_(weakly_irreducible_blocks(tensor)),
        resumed_(session.checkpoints.resumed()) {}

  PerronSolution solve(bool each_block) {
    bound_blocks();
    solve_blocks(each_block);
    const std::vector<std::size_t> critical = critical_blocks();
    const auto carrier = blocks_.indices[critical.back()];
    PerronSolution solution{.estimate = estimate_of(critical.back()),
                            .weakly_irreducible = count() == 1,
                            .blocks = count(),
                            .block = {carrier.begin(), carrier.end()},
                            .unique = true};
    if (count() > 1) extend(critical, solution);
    if (each_block) solution.each = all_pairs();
    return solution;
  }

 private:
  std::size_t count() const { return blocks_.indices.size(); }
  void bound_blocks();
  void solve_blocks(bool each_block);
  const Estimate& run(std::size_t task, const Tensor& tensor, std::vector<Wide> start, double beaten_below);
  std::vector<std::size_t> critical_blocks() const;
  Estimate estimate_of(std::size_t block) const;
  void extend(const std::vector<std::size_t>& critical, PerronSolution& solution);
  std::vector<BlockPair> all_pairs() const;

  const Tensor& tensor_;
  PerronSession& session_;
  Blocks blocks_;
  std::optional<Json> resumed_;
  std::vector<Bracket> brackets_;
  /// By block; the extension comes after the last.
  std::map<std::size_t, Estimate> solved_;
  /// A solve that went wrong, if any did.
  const Estimate* fault_ = nullptr;
};

// The row sums give each block a first bracket.
void BlockSolver::bound_blocks() {
  const auto diagonal = tensor_.diagonal();
  // A hypergraph's diagonal is a rounded sum.
  const double slack = tensor_.undirected() ? 0x1p-46 : 0;
  for (std::size_t b = 0; b < count(); ++b) {
    if (!blocks_.tensors[b]) {
      const double entry = diagonal[blocks_.indices[b][0]];
      brackets_.push_back({entry * (1 - slack), entry * (1 + slack)});
    } else if (count() == 1) {
      brackets_.push_back({0, HUGE_VAL});
    } else {
      Quotients quotients(*blocks_.tensors[b], false);
      std::vector ones(blocks_.indices[b].size(), Wide(1));
      quotients.evaluate(ones, false);
      brackets_.push_back(quotients.bracket());
    }
  }
}

void BlockSolver::solve_blocks(bool each_block) {
  std::vector<std::size_t> order;
  double best_low = 0;
  for (std::size_t b = 0; b < count(); ++b) {
    if (blocks_.tensors[b]) order.push_back(b);
    best_low = std::max(best_low, brackets_[b].low);
  }
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t b) { return brackets_[b].high; });
  const double margin = std::max(0.0, 1 - 4 * std::max(session_.options.final_tolerance, widest_acceptable));
  for (const std::size_t b : order) {
    const double beaten_below = each_block ? 0 : best_low * margin;
    if (brackets_[b].high < beaten_below) continue;
    const Estimate& estimate =
        run(b, *blocks_.tensors[b], std::vector(blocks_.indices[b].size(), Wide(1)), beaten_below);
    brackets_[b] = estimate.bracket;
    best_low = std::max(best_low, estimate.bracket.low);
    if (estimate.status == Status::interrupted) return;
  }
}

// A checkpoint holds only vectors to start from, so a resumed run proves every bracket afresh.
const Estimate& BlockSolver::run(std::size_t task, const Tensor& tensor, std::vector<Wide> start,
                                 double beaten_below) {
  if (resumed_ && task < resumed_->size() && !resumed_->at(task).is_null()) {
    start = wide_vector_from_json(resumed_->at(task), start.size());
  }
  const auto save = [&](const std::vector<Wide>& x) {
    Json state = resumed_.value_or(Json::array());
    for (const auto& [earlier, estimate] : solved_) state[earlier] = to_json(estimate.x);
    state[task] = to_json(x);
    session_.checkpoints.save(state);
  };
  Estimate found = positive_pair(tensor, std::move(start), beaten_below, session_, save);
  const Estimate& estimate = solved_[task] = std::move(found);
  if (estimate.status != Status::ok) fault_ = &estimate;
  return estimate;
}

// Blocks whose brackets overlap count as tied. The last of them carries the eigenvector, since only a block
// that no other critical one depends on can be extended.
std::vector<std::size_t> BlockSolver::critical_blocks() const {
  const double best_low = std::ranges::max(brackets_, {}, &Bracket::low).low;
  std::vector<std::size_t> critical;
  for (std::size_t b = 0; b < count(); ++b) {
    const bool untried = blocks_.tensors[b] && !solved_.contains(b);
    if (brackets_[b].high >= best_low && !untried) critical.push_back(b);
  }
  if (critical.empty()) critical.push_back(solved_.begin()->first);
  return critical;
}

Estimate BlockSolver::estimate_of(std::size_t block) const {
  if (const auto found = solved_.find(block); found != solved_.end()) return found->second;
  const auto indices = blocks_.indices[block];
  return {.x = std::vector(indices.size(), Wide(1)),
          .eigenvalue = blocks_.tensors[block] ? brackets_[block].low : tensor_.diagonal()[indices[0]],
          .bracket = brackets_[block]};
}

// The rows that the block feeds have a smaller spectral radius among themselves. So the subtensor on them and
// the block has a positive eigenvector, which the same method finds.
void BlockSolver::extend(const std::vector<std::size_t>& critical, PerronSolution& solution) {
  Estimate& estimate = solution.estimate;
  const std::vector<Index>& block = solution.block;
  const std::vector<Index> support =
      tensor_.undirected() || fault_ != nullptr ? block : tensor_.closure(block);
  if (support.size() > block.size()) {
    std::vector start(support.size(), Wide(1));
    for (std::size_t k = 0, next = 0; k < support.size() && next < block.size(); ++k) {
      if (support[k] == block[next]) start[k] = estimate.x[next++];
    }
    const Estimate& extended = run(count(), *principal_subtensor(tensor_, support), std::move(start), 0);
    estimate.x = extended.x;
    estimate.uncertainty = std::max(estimate.uncertainty, extended.uncertainty);
  }
  std::vector<Wide> x(tensor_.dimension());
  for (std::size_t k = 0; k < support.size(); ++k) x[support[k]] = estimate.x[k];
  estimate.x = std::move(x);

  estimate.bracket = {std::ranges::max(brackets_, {}, &Bracket::low).low,
                      std::ranges::max(brackets_, {}, &Bracket::high).high};
  estimate.eigenvalue = std::clamp(estimate.eigenvalue, estimate.bracket.low, estimate.bracket.high);
  if (fault_ != nullptr) {
    estimate.status = fault_->status;
    estimate.message = fault_->message;
  }
  solution.unique = fault_ != nullptr ? std::nullopt : is_unique(tensor_, blocks_, critical, support);
}

std::vector<BlockPair> BlockSolver::all_pairs() const {
  std::vector<BlockPair> pairs;
  for (std::size_t b = 0; b < count(); ++b) {
    Estimate estimate = estimate_of(b);
    const auto indices = blocks_.indices[b];
    pairs.push_back(
        {{indices.begin(), indices.end()}, std::move(estimate.x), estimate.eigenvalue, estimate.bracket});
  }
  std::ranges::stable_sort(pairs, std::greater{}, &BlockPair::eigenvalue);
  return pairs;
}

/// No answer passes with a bracket that does not vouch for it.
void verify(PerronSolution& solution, double tolerance) {
  Estimate& estimate = solution.estimate;
  const double width = estimate.bracket.width();
  if (estimate.status != Status::ok) return;
  if (estimate.uncertainty > tolerated_uncertainty) {
    solution.warnings.push_back(
        fmt::format("the vector is sensitive to rounding: weakly coupled parts have almost the same spectral "
                    "radius, and their "
                    "relative sizes may be off by {:.0e} or more. The eigenvalue is not affected",
                    estimate.uncertainty));
  }
  if (width <= tolerance) return;
  if (width <= widest_acceptable) {
    solution.warnings.push_back(
        fmt::format("the bracket's relative width is {:.1e}; {:g} could not be reached", width, tolerance));
    return;
  }
  estimate.status = Status::failed;
  estimate.message = estimate.bracket.high == HUGE_VAL || !std::isnormal(estimate.bracket.low)
                         ? "the spectral radius is outside the normal range of a double; scale the entries"
                         : fmt::format("did not converge: the bracket's relative width is {:.1e}", width);
}

}  // namespace

PerronSolution solve_automatic(const Tensor& tensor, PerronSession& session, bool each_block) {
  PerronSolution solution = BlockSolver(tensor, session).solve(each_block);
  verify(solution, session.options.final_tolerance);
  return solution;
}

}  // namespace continuo
