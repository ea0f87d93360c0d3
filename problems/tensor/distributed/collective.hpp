#pragma once

#include <optional>
#include <span>
#include <vector>

#include "framework/config/services.hpp"
#include "problems/tensor/tensor.hpp"

namespace continuo::distributed {

/// The sum of one tensor from each process. All processes make the same calls, with the same arguments and in
/// the same order, and all get the sum's answer. The calls mean what they do in Tensor.
class Collective {
 public:
  Collective(Tensor::Pointer local, Communicator& communicator)
      : local_(std::move(local)), communicator_(&communicator) {}

  const Tensor& local() const { return *local_; }

  CoordinateList entries() const;
  EntryRange entry_range() const;
  PassProfile profile() const;
  std::vector<double> diagonal() const;
  /// Communicates the first time only.
  const IndexLists* pattern();
  std::size_t derivative_size();
  /// For double and Wide. With a derivative, the pattern must have been asked for.
  template <class Number>
  void apply(std::span<const Number> x, std::span<Number> y, std::span<Number> derivative);
  IndexLists dependencies() const;
  std::vector<Index> closure(std::span<const Index> seed) const;
  /// Needs no communication.
  std::vector<Collective> split(const IndexLists& blocks) const;

 private:
  IndexLists united(const IndexLists& lists) const;
  void find_places(const IndexLists& own);

  Tensor::Pointer local_;
  Communicator* communicator_;
  bool knows_pattern_ = false;
  std::optional<IndexLists> pattern_;
  /// Where each item of the local pattern stands in the sum's derivative.
  std::vector<std::size_t> places_;
};

}  // namespace continuo::distributed
