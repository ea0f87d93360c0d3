#include "problems/tensor/dense_tensor.hpp"

#include <algorithm>
#include <numeric>

#include "problems/tensor/mapped_values.hpp"
#include "problems/tensor/sparse_tensor.hpp"

namespace continuo {
namespace {

/// A large principal subtensor of a dense one, which is applied to x padded with zeros and so is not copied.
class DenseBlock final : public Tensor {
 public:
  DenseBlock(std::shared_ptr<const DenseTensor> whole, std::span<const Index> indices)
      : Tensor(whole->order(), indices.size()),
        whole_(std::move(whole)),
        indices_(indices.begin(), indices.end()) {
    for (const Index i : indices) diagonal_.push_back(whole_->diagonal()[i]);
  }

  void for_each_entry(const EntryVisitor& visit) const override {
    whole_->for_each_entry_among(indices_, visit);
  }
  EntryRange entry_range() const override {
    EntryRange range;
    for_each_entry([&](auto, double value) { range.include(value); });
    return range;
  }
  PassProfile profile() const override { return whole_->profile(); }
  std::span<const double> diagonal() const override { return diagonal_; }
  const IndexLists* pattern() const override { return nullptr; }
  void apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const override {
    apply_padded(x, y, derivative);
  }
  void apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const override {
    apply_padded(x, y, derivative);
  }
  std::vector<Pointer> split(const IndexLists& blocks) const override {
    IndexLists in_whole = blocks;
    for (Index& i : in_whole.items) i = indices_[i];
    return whole_->split(in_whole);
  }

 private:
  template <class Number>
  void apply_padded(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative) const {
    const std::size_t n = whole_->dimension();
    std::vector<Number> padded(n);
    std::vector<Number> image(n);
    std::vector<Number> slopes(derivative.empty() ? 0 : n * n);
    for (std::size_t i = 0; i < x.size(); ++i) padded[indices_[i]] = x[i];
    whole_->apply(padded, image, slopes);
    for (std::size_t i = 0, k = 0; i < x.size(); ++i) {
      y[i] = image[indices_[i]];
      if (derivative.empty()) continue;
      for (const Index j : indices_) derivative[k++] = slopes[indices_[i] * n + j];
    }
  }

  std::shared_ptr<const DenseTensor> whole_;
  std::vector<Index> indices_;
  std::vector<double> diagonal_;
};

}  // namespace

DenseTensor::DenseTensor(DenseArray array, std::optional<Slab> slab, const DenseKernels& kernels)
    : Tensor(array.shape.size(), array.shape.front()),
      array_(std::move(array)),
      view_{array_.values.data(),
            order(),
            dimension(),
            array_.layout,
            slab.value_or(Slab{0, dimension()}),
            &kernels,
            dynamic_cast<const MappedValues*>(array_.storage.get())},
      diagonal_(dimension()) {
  for (std::size_t i = view_.slab.first; i < view_.slab.first + view_.slab.count; ++i) {
    diagonal_[i] = view_.values[i * view_.diagonal_stride()];
  }
}

const DenseTensor::Survey& DenseTensor::survey() const {
  std::call_once(surveyed_, [this] {
    const std::size_t n = dimension();
    survey_.y.resize(n);
    survey_.derivative.resize(order() > 2 ? n * n : 0);
    Extremes extremes;
    dense_pass(view_, std::vector<double>(n, 1.0), survey_.y, survey_.derivative, &extremes);
    EntryRange& range = survey_.range;
    range = {.smallest = extremes.smallest, .largest = extremes.largest, .least_positive = 0};
    for (const double entry : diagonal_) range.include(entry);
    // Finite sums prove that the entries are finite. Others may only have overflowed.
    if (std::ranges::all_of(survey_.y, [](double sum) { return std::isfinite(sum); })) return;
    for (const double entry : view_.slab_values()) range.include(entry);
  });
  return survey_;
}

PassProfile DenseTensor::profile() const {
  return {.roundings = dense_roundings(view_), .work = 0.3 * view_.entries(), .dense = true};
}

void DenseTensor::apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const {
  const bool at_ones = std::ranges::all_of(x, [](double entry) { return entry == 1; });
  if (!at_ones || derivative.size() > survey().derivative.size()) {
    return dense_pass(view_, x, y, derivative, nullptr);
  }
  std::ranges::copy(survey_.y, y.begin());
  std::copy_n(survey_.derivative.begin(), derivative.size(), derivative.begin());
}

void DenseTensor::apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const {
  dense_pass(view_, x, y, derivative);
}

IndexLists DenseTensor::dependencies() const {
  const std::size_t n = dimension();
  if (order() == 2 && view_.slab.count < n) return Tensor::dependencies();
  // Most dense tensors link their first index to and from every other, and then those arcs say it all.
  const double* links = order() == 2 ? view_.values : survey().derivative.data();
  for (std::size_t i = 1; i < n; ++i) {
    if (!(links[i] > 0 && links[i * n] > 0)) return Tensor::dependencies();
  }
  return group_into_lists(n, [n](auto add) {
    for (std::size_t i = 1; i < n; ++i) {
      add(0, i);
      add(i, 0);
    }
  });
}

std::vector<Tensor::Pointer> DenseTensor::split(const IndexLists& blocks) const {
  std::vector<Pointer> parts;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    const auto indices = blocks[b];
    if (32 * integer_power(indices.size(), order()) > view_.size_of(order())) {
      auto whole = std::static_pointer_cast<const DenseTensor>(shared_from_this());
      parts.push_back(std::make_shared<DenseBlock>(std::move(whole), indices));
      continue;
    }
    CoordinateList list{.shape = std::vector(order(), indices.size())};
    for_each_entry_among(indices, [&](std::span<const Index> position, double value) {
      list.indices.insert(list.indices.end(), position.begin(), position.end());
      list.values.push_back(value);
    });
    parts.push_back(std::make_shared<SparseTensor>(list));
  }
  return parts;
}

void DenseTensor::for_each_entry(const EntryVisitor& visit) const {
  std::vector<Index> all(dimension());
  std::iota(all.begin(), all.end(), 0);
  for_each_entry_among(all, visit);
}

void DenseTensor::for_each_entry_among(std::span<const Index> indices, const EntryVisitor& visit) const {
  std::vector<Index> position(order());
  const auto descend = [&](auto& self, std::size_t depth, const double* values) -> void {
    const std::size_t mode = view_.layout == Layout::row_major ? depth : order() - 1 - depth;
    const Slab range = view_.range(mode);
    const std::size_t stride = view_.stride(mode);
    for (Index k = 0; k < indices.size(); ++k) {
      if (indices[k] < range.first || indices[k] >= range.first + range.count) continue;
      position[mode] = k;
      const double* inner = values + indices[k] * stride;
      if (depth + 1 < order()) {
        self(self, depth + 1, inner);
      } else if (*inner != 0) {
        visit(position, *inner);
      }
    }
  };
  descend(descend, 0, view_.values);
}

}  // namespace continuo
