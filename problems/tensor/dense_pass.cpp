#include "problems/tensor/dense_pass.hpp"

#include <algorithm>
#include <mutex>
#include <vector>

#include "problems/tensor/block_reader.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

constexpr double nanoseconds_per_entry = 0.25;
/// The columns of a column-major matrix are summed in this many groups.
constexpr std::size_t column_groups = 16;

/// Of `modes` contiguous indices, how many are merged into rows long enough for the vector units.
std::size_t merged_modes(const DenseView& view, std::size_t modes) {
  std::size_t merged = 1;
  while (merged + 1 < modes && view.size_of(merged + 1) <= 1024) ++merged;
  return merged;
}

/// What the threads of one pass share.
class SharedPass {
 public:
  SharedPass(const DenseView& view, std::span<const double> x, Extremes* extremes)
      : view(view),
        file_(view.file != nullptr && view.file->next_pass_copies(view.slab_values()) ? view.file : nullptr),
        powers_{{1.0}, {x.begin(), x.end()}},
        extremes_(extremes) {
    while (powers_.size() + 1 < view.order) {
      std::vector<double> next(powers_.back().size() * x.size());
      double* product = next.data();
      for (const double head : powers_.back()) {
        for (const double entry : x) *product++ = head * entry;
      }
      powers_.push_back(std::move(next));
    }
  }

  /// The Kronecker power of x.
  const double* power(std::size_t exponent) const { return powers_[exponent].data(); }

  /// For a task that reads the values before `end`.
  BlockReader reader(const double* end) const { return BlockReader({file_, end}); }

  /// Runs task(first, last, extremes) on ranges that cover [0, count), with extremes of its own if any are
  /// wanted.
  template <class Task>
  void run(std::size_t count, double entries, const Task& task) {
    parallel_ranges(count, entries * nanoseconds_per_entry, [&](std::size_t first, std::size_t last) {
      Extremes own;
      task(first, last, extremes_ != nullptr ? &own : nullptr);
      if (extremes_ == nullptr) return;
      const std::scoped_lock lock(mutex_);
      *extremes_ = {std::min(extremes_->smallest, own.smallest), std::max(extremes_->largest, own.largest)};
    });
  }

  const DenseView& view;

 private:
  const MappedValues* file_;
  std::vector<std::vector<double>> powers_;
  Extremes* extremes_;
  std::mutex mutex_;
};

/// Contracts contiguous arrays with x in every index. An array is read as a matrix, whose products with
/// Kronecker powers of x on both sides are smaller arrays to contract in turn.
class FullContraction {
 public:
  FullContraction(const SharedPass& pass, const double* end)
      : pass_(pass), levels_(pass.view.order), reader_(pass.reader(end)) {}

  /// Returns the value with the entry at `hole` left out, and adds to the gradient unless that is null.
  double operator()(const double* values, std::size_t modes, double* gradient, std::size_t hole = none,
                    Extremes* extremes = nullptr) {
    if (modes == 0) return *values;
    const std::size_t merged = merged_modes(pass_.view, modes);
    const RowBlock block{values, pass_.view.size_of(modes - merged), pass_.view.size_of(merged)};
    Level& level = levels_[modes];
    level.dots.resize(block.rows);
    double* sums = gradient;
    if (gradient != nullptr && merged > 1) {
      level.sums.assign(block.length, 0);
      sums = level.sums.data();
    }
    reader_.read(block, hole, block.rows * block.length, [&](RowBlock part, std::size_t row) {
      pass_.view.kernels->both_sides(part, pass_.power(merged), level.dots.data() + row,
                                     pass_.power(modes - merged) + row, sums, extremes);
    });
    if (sums != gradient) (*this)(sums, merged, gradient);
    return (*this)(level.dots.data(), modes - merged, gradient);
  }

 private:
  static constexpr std::size_t none = ~std::size_t{0};
  struct Level {
    std::vector<double> dots;
    std::vector<double> sums;
  };

  const SharedPass& pass_;
  std::vector<Level> levels_;
  BlockReader reader_;
};

void row_major_pass(SharedPass& pass, std::span<double> y, std::span<double> derivative) {
  const DenseView& view = pass.view;
  const std::size_t slice = view.size_of(view.order - 1);
  pass.run(view.slab.count, view.entries(), [&](std::size_t first, std::size_t last, Extremes* extremes) {
    FullContraction contract(pass, view.values + (view.slab.first + last) * slice);
    for (std::size_t i = view.slab.first + first; i < view.slab.first + last; ++i) {
      double* gradient = derivative.empty() ? nullptr : &derivative[i * view.dimension];
      y[i] = contract(view.values + i * slice, view.order - 1, gradient, i * (view.diagonal_stride() - slice),
                      extremes);
    }
  });
}

/// Adds transposed n by n matrices, laid end to end, to the derivative.
void add_transposed(const std::vector<double>& matrices, std::size_t n, std::span<double> derivative) {
  parallel_ranges(n, static_cast<double>(matrices.size()), [&](std::size_t first, std::size_t last) {
    for (std::size_t start = 0; start < matrices.size(); start += n * n) {
      for (std::size_t j = 0; j < n; ++j) {
        for (std::size_t i = first; i < last; ++i) derivative[i * n + j] += matrices[start + j * n + i];
      }
    }
  });
}

/// Contracts the second index of a column-major array with `modes` trailing indices, of which `values` holds
/// the slab, and adds that index's share of the derivative. The input itself is told by its address: only it
/// has a diagonal to leave out. A matrix gives several partial sums, and any other array one with an index
/// fewer.
std::vector<double> fold_second_index(SharedPass& pass, const double* values, std::size_t modes,
                                      std::span<double> derivative) {
  const DenseView& view = pass.view;
  const std::size_t n = view.dimension;
  const bool is_input = modes + 1 == view.order;
  const std::size_t first_fibre = view.slab.first * view.size_of(modes - 1);
  const std::size_t fibres = view.slab.count * view.size_of(modes - 1);
  const std::size_t group = modes > 1 ? n : fibres / column_groups + 1;
  const std::size_t groups = (fibres + group - 1) / group;
  // The number of tasks follows from the shape alone, so that sums do not depend on the number of threads.
  const std::size_t tasks = modes > 1 ? std::clamp<std::size_t>(groups / 48, 1, 64) : groups;
  const std::size_t spacing = view.diagonal_stride();

  std::vector<double> folded(groups * n);
  std::vector<double> shares(derivative.empty() ? 0 : (modes > 1 ? tasks : 1) * n * n);
  const auto fold = [&](std::size_t task, std::size_t g, BlockReader& reader, Extremes* extremes) {
    const std::size_t fibre = first_fibre + g * group;
    const RowBlock block{values + g * group * n, std::min(group, fibres - g * group), n};
    const std::size_t hole = is_input ? (spacing - fibre * n % spacing) % spacing : block.rows * n;
    double* share = shares.empty() ? nullptr : &shares[(modes > 1 ? task : 0) * n * n];
    reader.read(block, hole, spacing, [&](RowBlock part, std::size_t row) {
      const std::size_t j = fibre % n + row;
      view.kernels->combine(part, pass.power(1) + j, &folded[g * n], pass.power(modes - 1)[fibre / n],
                            share != nullptr ? share + j * n : nullptr, is_input ? extremes : nullptr);
    });
  };
  pass.run(tasks, static_cast<double>(fibres * n),
           [&](std::size_t first, std::size_t last, Extremes* extremes) {
             BlockReader reader = pass.reader(values + std::min(groups * last / tasks * group, fibres) * n);
             for (std::size_t task = first; task < last; ++task) {
               for (std::size_t g = groups * task / tasks; g < groups * (task + 1) / tasks; ++g)
                 fold(task, g, reader, extremes);
             }
           });
  if (!shares.empty()) add_transposed(shares, n, derivative);
  return folded;
}

void column_major_pass(SharedPass& pass, std::span<double> y, std::span<double> derivative) {
  const DenseView& view = pass.view;
  const double* values = view.slab_values().data();
  std::vector<double> folded;
  for (std::size_t modes = view.order - 1; modes > 0; --modes) {
    folded = fold_second_index(pass, values, modes, derivative);
    values = folded.data();
  }
  for (std::size_t start = 0; start < folded.size(); start += y.size()) {
    for (std::size_t i = 0; i < y.size(); ++i) y[i] += folded[start + i];
  }
}

/// One row of a pass in Wide numbers, index by index.
struct WideRow {
  const DenseView& view;
  std::span<const Wide> x;
  std::size_t row;
  std::span<Wide> gradient;

  /// `weight` is the product of x over the earlier trailing indices.
  Wide contract(const double* values, std::size_t mode, Wide weight, bool on_diagonal) const {
    const Slab range = view.range(mode);
    const std::size_t stride = view.stride(mode);
    return pairwise_sum<Wide>(range.first, range.first + range.count, [&](std::size_t j) {
      const bool diagonal = on_diagonal && j == row;
      const Wide inner = mode + 1 < view.order
                             ? contract(values + j * stride, mode + 1, weight * x[j], diagonal)
                             : Wide(diagonal ? 0 : values[j * stride]);
      if (!gradient.empty()) gradient[j] += weight * inner;
      return inner * x[j];
    });
  }
};

}  // namespace

void dense_pass(const DenseView& view, std::span<const double> x, std::span<double> y,
                std::span<double> derivative, Extremes* extremes) {
  std::ranges::fill(y, 0.0);
  std::ranges::fill(derivative, 0.0);
  if (view.dimension == 1 || view.slab.count == 0) return;
  SharedPass pass(view, x, extremes);
  view.layout == Layout::row_major ? row_major_pass(pass, y, derivative)
                                   : column_major_pass(pass, y, derivative);
}

void dense_pass(const DenseView& view, std::span<const Wide> x, std::span<Wide> y,
                std::span<Wide> derivative) {
  std::ranges::fill(y, Wide{});
  std::ranges::fill(derivative, Wide{});
  const std::size_t n = view.dimension;
  const Slab rows = view.range(0);
  parallel_ranges(rows.count, 5 * view.entries(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = rows.first + first; i < rows.first + last; ++i) {
      const WideRow row{view, x, i, derivative.empty() ? derivative : derivative.subspan(i * n, n)};
      y[i] = row.contract(view.values + i * view.stride(0), 1, Wide(1), true);
    }
  });
}

std::size_t dense_roundings(const DenseView& view) {
  const std::size_t n = view.dimension;
  std::size_t additions = 0;
  if (view.layout == Layout::column_major) {
    additions = (view.order - 2) * n + std::min(n, n / column_groups + 1 + column_groups);
  } else {
    for (std::size_t modes = view.order - 1; modes > 0; modes -= merged_modes(view, modes)) {
      const std::size_t length = view.size_of(merged_modes(view, modes));
      additions += std::min(length, DenseKernels::panel) + length / DenseKernels::panel + 1;
    }
  }
  return view.order + std::max(additions, (view.order - 1) * pairwise_roundings(n));
}

}  // namespace continuo
