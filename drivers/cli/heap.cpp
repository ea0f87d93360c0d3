#include "drivers/cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <new>

namespace continuo::cli {

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
namespace {

/// Whether the system counts reserved addresses as memory in use.
bool accounts_strictly() {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> mode{
      std::fopen("/proc/sys/vm/overcommit_memory", "re"), std::fclose};
  return mode && std::fgetc(mode.get()) == '2';
}

/// A limit on addresses is left almost whole for mapped files and threads.
std::size_t bytes_to_reserve() {
  rlim_t bytes = 1 << 30;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) bytes = std::min(bytes, limit.rlim_cur / 16);
  }
  return bytes;
}

}  // namespace

// A block that is taken from the heap's end and freed stays there, with its advice, for later allocations.
void prefer_huge_pages() {
  constexpr std::size_t huge_page = 2 << 20;
  constexpr int usual_most_mappings = 65536;
  const std::size_t bytes = bytes_to_reserve();
  if (bytes < 16 * huge_page || accounts_strictly()) return;

  mallopt(M_TRIM_THRESHOLD, static_cast<int>(bytes + bytes / 2));
  mallopt(M_MMAP_THRESHOLD, 16 * huge_page);
  mallopt(M_MMAP_MAX, 0);
  if (char* block = new (std::nothrow) char[bytes]) {
    // A small run stays within the small pages at the front, which are quicker to clear.
    const std::size_t skip =
        huge_page / 4 + -reinterpret_cast<std::uintptr_t>(block + huge_page / 4) % huge_page;
    madvise(block + skip, bytes - 2 * huge_page, MADV_HUGEPAGE);
    delete[] block;
  }
  mallopt(M_MMAP_MAX, usual_most_mappings);
}
#else
void prefer_huge_pages() {}
#endif

}  // namespace continuo::cli
