#include "problems/tensor/parallel.hpp"

#include <omp.h>

#include <atomic>
#include <exception>
#include <vector>

namespace continuo {

std::size_t thread_limit() { return static_cast<std::size_t>(omp_get_max_threads()); }

// Each thread begins with the same share in every loop, which is still in its cache, and then helps the
// others.
void share_among_threads(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body) {
  constexpr std::size_t ranges_in_share = 32;
  struct alignas(64) Share {
    std::atomic<std::size_t> taken = 0;
  };
  const std::size_t threads = std::min(thread_limit(), count);
  if (threads < 2) return body(0, count);

  const std::size_t ranges = ranges_in_share * threads;
  std::vector<Share> shares(threads);
  std::exception_ptr failure;
#pragma omp parallel
  for (std::size_t turn = 0; turn < threads; ++turn) {
    const std::size_t owner = (static_cast<std::size_t>(omp_get_thread_num()) + turn) % threads;
    for (std::size_t k = shares[owner].taken++; k < ranges_in_share; k = shares[owner].taken++) {
      const std::size_t range = owner * ranges_in_share + k;
      const std::size_t first = count * range / ranges;
      const std::size_t last = count * (range + 1) / ranges;
      try {
        if (first < last) body(first, last);
      } catch (...) {
#pragma omp critical(continuo_thread_failure)
        failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace continuo
