#include "problems/tensor/sparse_tensor.hpp"

#include <algorithm>
#include <numeric>

#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

SparseTensor::Rows rows_of(const CoordinateList& list) {
  const std::size_t m = list.shape.size();
  const std::size_t n = list.shape.front();
  SparseTensor::Rows rows{.order = m, .diagonal = std::vector<double>(n)};
  IndexLists entries = group_into_lists(n, [&](auto add) {
    std::ranges::fill(rows.diagonal, 0.0);
    for (std::size_t k = 0; k < list.values.size(); ++k) {
      const auto position = std::span{list.indices}.subspan(k * m, m);
      if (std::ranges::all_of(position, [&](Index i) { return i == position[0]; })) {
        rows.diagonal[position[0]] += list.values[k];
      } else if (list.values[k] != 0) {
        add(position[0], k);
      }
    }
  });
  rows.starts = std::move(entries.starts);
  rows.trailing.resize(entries.items.size() * (m - 1));
  rows.values.resize(entries.items.size());
  for (std::size_t e = 0; e < entries.items.size(); ++e) {
    std::copy_n(&list.indices[entries.items[e] * m + 1], m - 1, &rows.trailing[e * (m - 1)]);
    rows.values[e] = list.values[entries.items[e]];
  }
  return rows;
}

/// Rows [first, last) of y. `Factors` is the order less 1, or 0 to read it at run time.
template <std::size_t Factors, bool Weighted, class Number>
void sum_rows(const SparseTensor::Rows& rows, const Number* x, Number* y, std::size_t first,
              std::size_t last) {
  const std::size_t factors = Factors > 0 ? Factors : rows.order - 1;
  const Index* trailing = rows.trailing.data();
  const double* values = rows.values.data();
  const bool streams = rows.trailing.size() > 1'000'000 + 16 * rows.diagonal.size();
  const auto term = [=](std::size_t entry) {
    const Index* indices = trailing + entry * factors;
    Number product = x[indices[0]];
    for (std::size_t k = 1; k < factors; ++k) product *= x[indices[k]];
    return Weighted ? product * Number(values[entry]) : product;
  };
  for (std::size_t i = first; i < last; ++i) {
    // The indices are read once. Fetched as such, they leave x in the cache.
    if (streams && i + 8 < last) {
      for (std::size_t k = 0; k < 64; k += 16)
        __builtin_prefetch(trailing + rows.starts[i + 8] * factors + k, 0, 0);
    }
    y[i] = pairwise_sum<Number>(rows.starts[i], rows.starts[i + 1], term);
  }
}

/// The same where every term is 1, as at the usual start.
void count_rows(const SparseTensor::Rows& rows, const double* /*x*/, double* y, std::size_t first,
                std::size_t last) {
  for (std::size_t i = first; i < last; ++i) y[i] = static_cast<double>(rows.starts[i + 1] - rows.starts[i]);
}

template <bool Weighted, class Number>
auto* row_summer(std::size_t order, std::span<const Number> x) {
  if constexpr (std::is_same_v<Number, double>) {
    if (!Weighted && std::ranges::all_of(x, [](double entry) { return entry == 1; })) return count_rows;
    if (order == 2) return sum_rows<1, Weighted, double>;
    if (order == 3) return sum_rows<2, Weighted, double>;
    if (order == 4) return sum_rows<3, Weighted, double>;
  }
  return sum_rows<0, Weighted, Number>;
}

}  // namespace

SparseTensor::SparseTensor(const CoordinateList& list) : SparseTensor(rows_of(list)) {}

SparseTensor::SparseTensor(Rows rows) : Tensor(rows.order, rows.diagonal.size()), rows_(std::move(rows)) {
  std::size_t longest = 0;
  for (std::size_t i = 0; i < dimension(); ++i)
    longest = std::max(longest, rows_.starts[i + 1] - rows_.starts[i]);
  profile_ = {.roundings = order() + pairwise_roundings(longest),
              .work = static_cast<double>(rows_.trailing.size() + 3 * dimension())};
}

void SparseTensor::for_each_entry(const EntryVisitor& visit) const {
  std::vector<Index> position(order());
  for (Index i = 0; i < dimension(); ++i) {
    std::ranges::fill(position, i);
    if (rows_.diagonal[i] != 0) visit(position, rows_.diagonal[i]);
    for (std::size_t entry = rows_.starts[i]; entry < rows_.starts[i + 1]; ++entry) {
      std::ranges::copy(rows_.indices(entry), position.begin() + 1);
      visit(position, rows_.value(entry));
    }
  }
}

EntryRange SparseTensor::entry_range() const {
  EntryRange range;
  for (std::size_t entry = 0; entry < rows_.starts.back(); ++entry) range.include(rows_.value(entry));
  for (const double entry : rows_.diagonal) range.include(entry);
  return range;
}

const IndexLists* SparseTensor::pattern() const {
  std::call_once(has_pattern_, [this] {
    const std::size_t factors = order() - 1;
    slots_.resize(rows_.trailing.size());
    std::vector<Index> listed_in(dimension(), ListPosition::nowhere);
    std::vector<Index> slot_of(dimension());
    std::vector<Index> columns;
    for (Index i = 0; i < dimension(); ++i) {
      const std::size_t first = rows_.starts[i] * factors;
      const std::size_t last = rows_.starts[i + 1] * factors;
      columns.assign(1, i);
      listed_in[i] = i;
      for (std::size_t k = first; k < last; ++k) {
        if (std::exchange(listed_in[rows_.trailing[k]], i) != i) columns.push_back(rows_.trailing[k]);
      }
      std::ranges::sort(columns);
      for (Index slot = 0; slot < columns.size(); ++slot) slot_of[columns[slot]] = slot;
      for (std::size_t k = first; k < last; ++k) slots_[k] = slot_of[rows_.trailing[k]];
      pattern_.push_back(columns);
    }
  });
  return &pattern_;
}

template <class Number>
void SparseTensor::apply_rows(std::span<const Number> x, std::span<Number> y,
                              std::span<Number> derivative) const {
  auto* sum = rows_.values.empty() ? row_summer<false>(order(), x) : row_summer<true>(order(), x);
  parallel_ranges(dimension(), profile_.work,
                  [&](std::size_t first, std::size_t last) { sum(rows_, x.data(), y.data(), first, last); });
  if (derivative.empty()) return;
  if (order() == 2) return differentiate<1>(x, derivative);
  if (order() == 3) return differentiate<2>(x, derivative);
  differentiate<0>(x, derivative);
}

// Each factor's share is the product of those before it and those after it, so nothing is divided.
template <std::size_t Factors, class Number>
void SparseTensor::differentiate(std::span<const Number> x, std::span<Number> derivative) const {
  const std::vector<std::size_t>& starts = pattern()->starts;
  parallel_ranges(dimension(), 3 * profile_.work, [&](std::size_t first, std::size_t last) {
    const std::size_t factors = Factors > 0 ? Factors : order() - 1;
    std::fill(derivative.data() + starts[first], derivative.data() + starts[last], Number{});
    std::vector<Number> before(factors, Number(1));
    for (std::size_t i = first; i < last; ++i) {
      Number* row = &derivative[starts[i]];
      for (std::size_t entry = rows_.starts[i]; entry < rows_.starts[i + 1]; ++entry) {
        const Index* indices = &rows_.trailing[entry * factors];
        for (std::size_t k = 1; k < factors; ++k) before[k] = before[k - 1] * x[indices[k - 1]];
        Number after(rows_.value(entry));
        for (std::size_t k = factors; k-- > 0; after *= x[indices[k]]) {
          row[slots_[entry * factors + k]] += k == 0 ? after : before[k] * after;
        }
      }
    }
  });
}

void SparseTensor::apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const {
  apply_rows(x, y, derivative);
}

void SparseTensor::apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const {
  apply_rows(x, y, derivative);
}

IndexLists SparseTensor::dependencies() const {
  IndexLists graph{rows_.starts, {rows_.trailing.begin(), rows_.trailing.end()}};
  for (std::size_t& start : graph.starts) start *= order() - 1;
  return graph;
}

std::vector<Tensor::Pointer> SparseTensor::split(const IndexLists& blocks) const {
  const std::vector<ListPosition> where = positions_in(blocks, dimension());
  std::vector<Pointer> parts;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    Rows part{.order = order()};
    for (const Index i : blocks[b]) {
      for (std::size_t entry = rows_.starts[i]; entry < rows_.starts[i + 1]; ++entry) {
        const auto indices = rows_.indices(entry);
        if (std::ranges::any_of(indices, [&](Index j) { return where[j].list != b; })) continue;
        for (const Index j : indices) part.trailing.push_back(where[j].position);
        part.values.push_back(rows_.value(entry));
      }
      part.starts.push_back(part.values.size());
      part.diagonal.push_back(rows_.diagonal[i]);
    }
    parts.push_back(std::make_shared<SparseTensor>(std::move(part)));
  }
  return parts;
}

IndexLists SparseTensor::entries_by_index() const {
  return group_into_lists(dimension(), [&](auto add) {
    for (std::size_t entry = 0; entry < rows_.starts.back(); ++entry) {
      for (const Index j : rows_.indices(entry)) add(j, entry);
    }
  });
}

Index SparseTensor::row_of(std::size_t entry) const {
  return static_cast<Index>(std::ranges::upper_bound(rows_.starts, entry) - rows_.starts.begin() - 1);
}

std::vector<Index> SparseTensor::peel() const {
  std::vector<Index> peeled;
  std::vector<std::size_t> entries_left(dimension());
  for (Index i = 0; i < dimension(); ++i) {
    entries_left[i] = rows_.starts[i + 1] - rows_.starts[i];
    if (entries_left[i] == 0) peeled.push_back(i);
  }
  if (peeled.empty()) return peeled;
  const IndexLists holding = entries_by_index();
  std::vector<bool> gone(rows_.starts.back());
  for (std::size_t next = 0; next < peeled.size(); ++next) {
    for (const Index entry : holding[peeled[next]]) {
      if (gone[entry]) continue;
      gone[entry] = true;
      if (const Index row = row_of(entry); --entries_left[row] == 0) peeled.push_back(row);
    }
  }
  return peeled;
}

// Each entry counts the trailing indices that it still waits for, so the whole takes linear time.
std::vector<Index> SparseTensor::closure(std::span<const Index> seed) const {
  const std::size_t factors = order() - 1;
  const IndexLists waiting_for = entries_by_index();
  std::vector<std::size_t> missing(rows_.starts.back(), factors);
  std::vector<Index> members(seed.begin(), seed.end());
  std::vector<bool> is_member(dimension());
  for (const Index i : members) is_member[i] = true;
  for (std::size_t next = 0; next < members.size(); ++next) {
    for (const Index entry : waiting_for[members[next]]) {
      if (--missing[entry] > 0) continue;
      const Index row = row_of(entry);
      if (!is_member[row]) members.push_back(row);
      is_member[row] = true;
    }
  }
  std::ranges::sort(members);
  return members;
}

}  // namespace continuo
