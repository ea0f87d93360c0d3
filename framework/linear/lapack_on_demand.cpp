#include "framework/linear/lapack_on_demand.hpp"

#include <dlfcn.h>

#include <boost/callable_traits/args.hpp>
#include <boost/preprocessor/repetition/enum.hpp>
#include <boost/preprocessor/repetition/enum_params.hpp>
#include <cstdio>
#include <cstdlib>

#include "framework/core/scalar.hpp"

namespace continuo {
namespace {

/// Armadillo's calls cannot throw, so this ends the process as the loader would have at its start.
[[noreturn]] void quit_without_lapack() {
  std::fprintf(stderr, "error: cannot load OpenBLAS: %s\n", dlerror());
  std::_Exit(127);
}

template <class Function>
Function* lapack_routine(const char* name) {
  if (dlsym(RTLD_DEFAULT, name) == nullptr) load_lapack();
  auto* routine = reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
  if (routine == nullptr) quit_without_lapack();
  return routine;
}

template <class Function, std::size_t k>
using ParameterOf = std::tuple_element_t<k, boost::callable_traits::args_t<Function>>;

}  // namespace

void load_lapack() noexcept {
  if (dlsym(RTLD_DEFAULT, "dgetrf_") != nullptr) return;
  for (const char* library : {CONTINUO_OPENBLAS_FILE, "libopenblas.so.0"}) {
    if (dlopen(library, RTLD_LAZY | RTLD_GLOBAL) != nullptr) return;
  }
  quit_without_lapack();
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
