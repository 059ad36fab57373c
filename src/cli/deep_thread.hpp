// Threads whose stacks are as deep as the limits allow inputs to nest. What the system gives a
// thread may be too little even for the defaults, and std::thread cannot ask for more.
#pragma once

#include <pthread.h>

#include <functional>

#include "text/limits.hpp"

namespace dtdcheck::core {

class DeepThread {
 public:
  /// Starts `work`, which must not throw. Throws std::system_error.
  DeepThread(const Limits& limits, std::function<void()> work);
  DeepThread(const DeepThread&) = delete;
  DeepThread& operator=(const DeepThread&) = delete;
  /// Waits for the end of the work.
  ~DeepThread();

 private:
  std::function<void()> work_;
  pthread_t thread_{};
};

/// For the main thread, which does the work itself if its stack is deep enough.
void run_with_deep_stack(const Limits& limits, const std::function<void()>& work);

}  // namespace dtdcheck::core
