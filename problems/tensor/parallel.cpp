#include "problems/tensor/parallel.hpp"

#include <omp.h>

#include <exception>

namespace continuo {

void share_among_threads(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body) {
  const auto threads = static_cast<std::size_t>(omp_get_max_threads());
  if (threads == 1 || count < 2) return body(0, count);

  const std::size_t ranges = std::min(count, 32 * threads);
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t k = 0; k < ranges; ++k) {
    try {
      body(count * k / ranges, count * (k + 1) / ranges);
    } catch (...) {
#pragma omp critical(continuo_thread_failure)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace continuo
