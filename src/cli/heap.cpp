#include "cli/heap.hpp"

#include <sys/mman.h>
#include <unistd.h>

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
  // Taken from the heap proper and given back, the block stays there for later requests.
  mallopt(M_MMAP_THRESHOLD, kReserved + kHugePage);
  mallopt(M_TRIM_THRESHOLD, 2 * kReserved);
  const std::unique_ptr<void, decltype(&std::free)> block(std::malloc(kReserved), std::free);
  void* start = block.get();
  std::size_t room = kReserved;
  if (start != nullptr && std::align(kHugePage, kHugePage, start, room) != nullptr)
    madvise(start, room - room % kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace dtdcheck::core
