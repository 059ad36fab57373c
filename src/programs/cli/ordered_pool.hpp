// Works on inputs in several threads, and delivers the results in the order of the inputs.
#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <mutex>

#include "base/platform/process.hpp"
#include "programs/cli/input_finder.hpp"
#include "workspace/deep_stack.hpp"

namespace dtdcheck::core {

struct CheckedInput {
  std::optional<FoundInput> input;
  Outcome outcome;
  bool is_named = false;  ///< The user gave this very file.
};

class OrderedPool {
 public:
  using Next = std::function<std::optional<FoundInput>()>;
  using Work = std::function<CheckedInput(const FoundInput&, AutomataCache&)>;
  using Deliver = std::function<void(CheckedInput)>;

  /// `next` and `deliver` are never called by two threads at once.
  OrderedPool(std::size_t threads, const Limits& limits, Next next, Work work, Deliver deliver)
      : threads_(threads),
        limits_(limits),
        next_(std::move(next)),
        work_(std::move(work)),
        deliver_(std::move(deliver)) {}

  /// The first exception stops the run, and is thrown from here.
  void run();

 private:
  void serve() noexcept;
  void serve_until_done();
  void add_thread();

  std::size_t threads_;
  Limits limits_;
  Next next_;
  Work work_;
  Deliver deliver_;
  std::mutex mutex_;
  std::condition_variable has_room_;
  std::optional<FoundInput> upcoming_;
  std::size_t taken_ = 0;
  std::size_t delivered_ = 0;
  std::map<std::size_t, CheckedInput> finished_;
  std::deque<platform::Thread> helpers_;
  std::exception_ptr failure_;
};

}  // namespace dtdcheck::core
