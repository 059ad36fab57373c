#include "programs/cli/ordered_pool.hpp"

#include <system_error>

namespace dtdcheck::core {

void OrderedPool::run() {
  upcoming_ = next_();
  serve();
  // This thread stopped because nothing is left to start, so no helper is added any more.
  helpers_.clear();
  if (failure_) std::rethrow_exception(failure_);
}

void OrderedPool::serve() noexcept {
  try {
    serve_until_done();
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    has_room_.notify_all();
  }
}

// Threads start only as there is work for them, so one file needs none.
void OrderedPool::add_thread() {
  if (!upcoming_ || helpers_.size() + 1 >= threads_) return;
  try {
    helpers_.emplace_back(stack_for(limits_), [this] { serve(); });
  } catch (const std::system_error&) {
    threads_ = helpers_.size() + 1;
  }
}

void OrderedPool::serve_until_done() {
  constexpr std::size_t kLeadPerThread = 256;  // Bounds the results that wait behind a slow input.
  AutomataCache automata_cache;
  std::unique_lock lock(mutex_);
  for (;;) {
    has_room_.wait(lock,
                   [&] { return failure_ || taken_ - delivered_ < kLeadPerThread * threads_; });
    if (failure_ || !upcoming_) return;
    const FoundInput input = *std::exchange(upcoming_, next_());
    const std::size_t number = taken_++;
    add_thread();
    lock.unlock();
    CheckedInput outcome = work_(input, automata_cache);
    lock.lock();
    finished_.emplace(number, std::move(outcome));
    for (; !failure_ && !finished_.empty() && finished_.begin()->first == delivered_; ++delivered_)
      deliver_(std::move(finished_.extract(finished_.begin()).mapped()));
    has_room_.notify_all();
  }
}

}  // namespace dtdcheck::core
