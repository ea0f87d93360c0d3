#pragma once

// Comes before Highway's headers. Its own dispatch is not used: that is in its shared library, which
// calibrates a timer for 5 ms whenever it is loaded.

// AVX-512, AVX2 and the compiler's baseline. Vectors of unknown size cannot be kept in arrays.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif

#if defined(__x86_64__) || defined(__i386__)
namespace continuo {

inline bool has_avx512() {
  return __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512bw");
}
inline bool has_avx2() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
}

}  // namespace continuo
#endif
