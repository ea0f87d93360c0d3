#include "problems/tensor/distributed/collective.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "problems/tensor/distributed/message.hpp"

namespace continuo::distributed {
namespace {

void add_up(Communicator& communicator, std::span<double> values) { communicator.sum(values); }

/// Brings each value's mantissas to the largest of its scales, and adds those.
void add_up(Communicator& communicator, std::span<Wide> values) {
  std::vector<double> scales(values.size());
  std::vector<double> mantissas(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    scales[k] = values[k].is_zero() ? -HUGE_VAL : static_cast<double>(values[k].scale());
  }
  communicator.max(scales);
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (values[k].is_zero()) continue;
    mantissas[k] = static_cast<double>(
        Wide{values[k].mantissa(), values[k].scale() - static_cast<std::int64_t>(scales[k])});
  }
  communicator.sum(mantissas);
  for (std::size_t k = 0; k < values.size(); ++k) {
    values[k] = mantissas[k] == 0 ? Wide{} : Wide{mantissas[k], static_cast<std::int64_t>(scales[k])};
  }
}

}  // namespace

/// Each list becomes the sorted union of that list in all processes.
IndexLists Collective::united(const IndexLists& lists) const {
  std::vector<IndexLists> all;
  for (const std::string& bytes : communicator_->gather(MessageWriter{}.put(lists).bytes())) {
    all.push_back(MessageReader{bytes}.take_lists());
  }
  IndexLists whole;
  std::vector<Index> list;
  for (std::size_t k = 0; k < lists.size(); ++k) {
    list.clear();
    for (const IndexLists& part : all) list.insert(list.end(), part[k].begin(), part[k].end());
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    whole.push_back(list);
  }
  return whole;
}

CoordinateList Collective::entries() const {
  CoordinateList own;
  local_->for_each_entry([&](std::span<const Index> position, double value) {
    own.indices.insert(own.indices.end(), position.begin(), position.end());
    own.values.push_back(value);
  });
  CoordinateList all{.shape = std::vector(local_->order(), local_->dimension())};
  for (const std::string& bytes :
       communicator_->gather(MessageWriter{}.put<Index>(own.indices).put<double>(own.values).bytes())) {
    MessageReader part{bytes};
    std::ranges::copy(part.take<Index>(), std::back_inserter(all.indices));
    std::ranges::copy(part.take<double>(), std::back_inserter(all.values));
  }
  return all;
}

EntryRange Collective::entry_range() const {
  const EntryRange own = local_->entry_range();
  std::array extremes{-own.smallest, own.largest, own.finite ? 0.0 : 1.0, -own.least_positive};
  communicator_->max(extremes);
  EntryRange range{-extremes[0], extremes[1], extremes[2] == 0, -extremes[3]};
  // The edges of several processes may add to one diagonal entry.
  for (const double entry : diagonal()) range.include(entry);
  return range;
}

PassProfile Collective::profile() const {
  PassProfile profile = local_->profile();
  std::array worst{static_cast<double>(profile.roundings), profile.scaling_bits, profile.work,
                   profile.dense ? 1.0 : 0.0};
  communicator_->max(worst);
  // In whatever order K terms are added, none goes through more than K - 1 roundings.
  profile.roundings = static_cast<std::size_t>(worst[0]) + communicator_->size();
  profile.scaling_bits = worst[1];
  profile.work = worst[2];
  profile.dense = worst[3] != 0;
  return profile;
}

std::vector<double> Collective::diagonal() const {
  std::vector<double> sum{local_->diagonal().begin(), local_->diagonal().end()};
  communicator_->sum(sum);
  return sum;
}

const IndexLists* Collective::pattern() {
  if (!std::exchange(knows_pattern_, true)) {
    const IndexLists* own = local_->pattern();
    std::array dense{own == nullptr ? 1.0 : 0.0};
    communicator_->max(dense);
    if (own != nullptr && dense[0] == 0) pattern_ = united(*own);
    if (own != nullptr) find_places(*own);
  }
  return pattern_ ? &*pattern_ : nullptr;
}

void Collective::find_places(const IndexLists& own) {
  for (std::size_t row = 0; row < own.size(); ++row) {
    std::size_t place = pattern_ ? pattern_->starts[row] : 0;
    for (const Index column : own[row]) {
      while (pattern_ && pattern_->items[place] != column) ++place;
      places_.push_back(pattern_ ? place : row * own.size() + column);
    }
  }
}

std::size_t Collective::derivative_size() {
  return pattern() != nullptr ? pattern_->items.size() : local_->dimension() * local_->dimension();
}

template <class Number>
void Collective::apply(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative) {
  if (derivative.empty() || local_->pattern() == nullptr) {
    local_->apply(x, y, derivative);
  } else {
    std::vector<Number> own(places_.size());
    local_->apply(x, y, own);
    std::ranges::fill(derivative, Number{});
    for (std::size_t k = 0; k < own.size(); ++k) derivative[places_[k]] = own[k];
  }
  add_up(*communicator_, y);
  if (!derivative.empty()) add_up(*communicator_, derivative);
}

template void Collective::apply(std::span<const double>, std::span<double>, std::span<double>);
template void Collective::apply(std::span<const Wide>, std::span<Wide>, std::span<Wide>);

IndexLists Collective::dependencies() const { return united(local_->dependencies()); }

std::vector<Index> Collective::closure(std::span<const Index> seed) const {
  std::vector<Index> members{seed.begin(), seed.end()};
  while (true) {
    IndexLists own;
    own.push_back(local_->closure(members));
    const std::size_t before = members.size();
    members = united(own).items;
    if (members.size() == before) return members;
  }
}

std::vector<Collective> Collective::split(const IndexLists& blocks) const {
  std::vector<Collective> parts;
  for (Tensor::Pointer& part : local_->split(blocks)) parts.emplace_back(std::move(part), *communicator_);
  return parts;
}

}  // namespace continuo::distributed
