#include "host/large_pages.h"

#include <sys/mman.h>

#include <cstdint>
#include <memory>

namespace tacit {

void prefer_large_pages() {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t large_page = std::size_t{2} << 20;
  constexpr std::size_t advised = 16 * large_page;
  const auto probe = std::make_unique<char>();
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(probe.get()) % large_page;
  madvise(probe.get() - offset, advised, MADV_HUGEPAGE);
#endif
}

}  // namespace tacit
