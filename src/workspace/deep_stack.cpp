#include "workspace/deep_stack.hpp"

#include <exception>

#include "base/platform/process.hpp"

namespace dtdcheck::core {

/// Several times what a level takes, so that it is enough under a sanitizer too. Only the pages
/// that are used take memory.
std::size_t stack_for(const Limits& limits) {
  constexpr std::size_t kKilobyte = 1024;
  return kKilobyte * (512 + 32 * limits.entity_depth + 8 * limits.group_depth);
}

void run_with_deep_stack(const Limits& limits, const std::function<void()>& work) {
  if (platform::stack_left() >= stack_for(limits)) return work();
  std::exception_ptr thrown;
  {
    const platform::Thread thread{stack_for(limits), [&] {
                                    try {
                                      work();
                                    } catch (...) {
                                      thrown = std::current_exception();
                                    }
                                  }};
  }
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace dtdcheck::core
