#include "cli/deep_thread.hpp"

#include <sys/resource.h>

#include <exception>
#include <system_error>

namespace dtdcheck::core {
namespace {

/// Several times what a level takes, so that it is enough under a sanitizer too. Only the pages
/// that are used take memory.
std::size_t stack_for(const Limits& limits) {
  constexpr std::size_t kKilobyte = 1024;
  return kKilobyte * (512 + 32 * limits.entity_depth + 8 * limits.group_depth);
}

}  // namespace

DeepThread::DeepThread(const Limits& limits, std::function<void()> work) : work_(std::move(work)) {
  const auto start = [](void* own) -> void* {
    (*static_cast<std::function<void()>*>(own))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_for(limits));
  const int error = pthread_create(&thread_, &attributes, start, &work_);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

DeepThread::~DeepThread() { pthread_join(thread_, nullptr); }

void run_with_deep_stack(const Limits& limits, const std::function<void()>& work) {
  if (rlimit own{}; getrlimit(RLIMIT_STACK, &own) == 0 && own.rlim_cur >= stack_for(limits))
    return work();
  std::exception_ptr thrown;
  {
    const DeepThread thread{limits, [&] {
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
