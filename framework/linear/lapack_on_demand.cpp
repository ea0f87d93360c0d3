#include "framework/linear/lapack_on_demand.hpp"

#include <dlfcn.h>
#include <omp.h>
#include <sys/mman.h>

#include <algorithm>
#include <boost/callable_traits/args.hpp>
#include <boost/preprocessor/repetition/enum.hpp>
#include <boost/preprocessor/repetition/enum_params.hpp>
#include <cstdio>
#include <cstdlib>

#include "framework/core/scalar.hpp"

namespace continuo {
namespace {

/// OpenBLAS maps a buffer for each thread and one for its caller, and waits for ever if it cannot.
bool has_room_for_openblas() {
  constexpr std::size_t buffer_bytes = 128 << 20;
  constexpr int most_threads = 128;
  const int cores = std::getenv("OMP_NUM_THREADS") == nullptr ? omp_get_num_procs() : 1;
  const auto threads =
      static_cast<std::size_t>(std::min(std::max(cores, omp_get_max_threads()), most_threads));
  const std::size_t bytes = (threads + 1) * buffer_bytes + buffer_bytes / 2;
  auto* room = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

/// Armadillo's calls cannot throw, so a failure ends the process, as it would have in the loader.
template <class Function>
Function* lapack_routine(const char* name) {
  const char* fault = load_lapack();
  if (auto* routine = dlsym(RTLD_DEFAULT, name)) return reinterpret_cast<Function*>(routine);
  std::fprintf(stderr, "error: cannot load %s from OpenBLAS: %s\n", name,
               fault != nullptr ? fault : "it is missing");
  std::_Exit(2);
}

template <class Function, std::size_t k>
using ParameterOf = std::tuple_element_t<k, boost::callable_traits::args_t<Function>>;

}  // namespace

const char* load_lapack() noexcept {
  if (dlsym(RTLD_DEFAULT, "dgetrf_") != nullptr) return nullptr;
  if (!has_room_for_openblas())
    return "it needs 128 MB of address space for each thread; raise ulimit -v, or lower OMP_NUM_THREADS";
  for (const char* library : {CONTINUO_OPENBLAS_FILE, "libopenblas.so.0"}) {
    if (dlopen(library, RTLD_LAZY | RTLD_GLOBAL) != nullptr) return nullptr;
  }
  return "libopenblas.so.0 cannot be opened; install libopenblas0-openmp";
}

// The linker's --wrap sends our calls of each routine below to a forwarder with Armadillo's signature for it.
// A routine that is not listed works too, but makes OpenBLAS load at every start.
#define CONTINUO_PARAMETER(unused, k, name) ParameterOf<decltype(arma::name), k> argument##k
#define CONTINUO_FORWARD(name, count)                                                      \
  extern "C" auto __wrap_##name(BOOST_PP_ENUM(count, CONTINUO_PARAMETER, name)) noexcept { \
    static auto* const routine = lapack_routine<decltype(arma::name)>(#name);              \
    return routine(BOOST_PP_ENUM_PARAMS(count, argument));                                 \
  }

CONTINUO_FORWARD(dasum_, 3)
CONTINUO_FORWARD(ddot_, 5)
CONTINUO_FORWARD(dnrm2_, 3)
CONTINUO_FORWARD(dgetrf_, 6)
CONTINUO_FORWARD(zgetrf_, 6)
CONTINUO_FORWARD(dgeev_, 16)
CONTINUO_FORWARD(dgeevx_, 27)
CONTINUO_FORWARD(dsyev_, 11)
CONTINUO_FORWARD(dsyevd_, 13)
CONTINUO_FORWARD(zgesvd_, 17)
CONTINUO_FORWARD(zgesdd_, 16)

}  // namespace continuo
