#include "problems/tensor/random_tensor.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cmath>
#include <cstdlib>

#include "framework/core/input_error.hpp"
#include "problems/tensor/parallel.hpp"

namespace continuo {
namespace {

/// Memory that is first touched by the threads that fill it, in huge pages where the system has them.
class UntouchedMemory final : public Storage {
 public:
  explicit UntouchedMemory(std::size_t count) {
    const std::size_t page = count < (1U << 19) ? 64 : 2U << 20;
    const std::size_t bytes = (count * sizeof(double) + page - 1) / page * page;
    values_.reset(static_cast<double*>(std::aligned_alloc(page, bytes)));
    if (!values_) throw std::bad_alloc();
    if (page > 64) madvise(values_.get(), bytes, MADV_HUGEPAGE);
  }
  double* data() const { return values_.get(); }

 private:
  struct Free {
    void operator()(double* values) const { std::free(values); }
  };
  std::unique_ptr<double, Free> values_;
};

}  // namespace

DenseArray generate(const RandomTensor& recipe) {
  const std::size_t n = recipe.dimension;
  const double entries = std::pow(static_cast<double>(n), static_cast<double>(recipe.order));
  const double memory =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (8 * entries > memory) {
    throw InputError(
        fmt::format("a random tensor of order {} and dimension {} is too large: it takes {:.3g} GB, and this "
                    "machine has {:.3g}",
                    recipe.order, n, 8e-9 * entries, 1e-9 * memory));
  }
  const auto count = static_cast<std::size_t>(std::round(entries));
  const auto storage = std::make_shared<UntouchedMemory>(count);
  double* values = storage->data();
  const std::uint64_t stream = split_mix(recipe.seed, 0);
  parallel_ranges(count, 2 * entries, [=](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) {
      values[k] = static_cast<double>(static_cast<std::int64_t>(split_mix(stream, k) >> 11U)) * 0x1p-53;
    }
  });
  const std::size_t diagonal_stride = n == 1 ? 1 : (count - 1) / (n - 1);
  for (std::size_t i = 0; i < n; ++i) values[i * diagonal_stride] += recipe.gamma;
  return {std::vector(recipe.order, n), Layout::row_major, {values, count}, storage};
}

}  // namespace continuo
