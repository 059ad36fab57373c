#include "cli/heap.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <memory>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace dtdcheck::core {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  constexpr std::size_t kReserved = 12 * kHugePage;
  // Taken from the heap proper and given back, the pages stay there for later requests.
  mallopt(M_MMAP_THRESHOLD, kReserved + kHugePage);
  mallopt(M_TRIM_THRESHOLD, 2 * kReserved);
  static void* block = std::malloc(kReserved);
  void* start = block;
  std::size_t room = kReserved;
  if (start == nullptr || std::align(kHugePage, kHugePage, start, room) == nullptr) return;
  madvise(start, room - room % kHugePage, MADV_HUGEPAGE);
  // The small pages before the first huge one are kept back, and so are never touched.
  if (void* kept = std::realloc(block, kReserved - room + 1)) block = kept;
#endif
}

}  // namespace dtdcheck::core
