// Stacks as deep as the limits allow inputs to nest. What the system gives a thread may be too
// little even for the defaults.
#pragma once

#include <functional>

#include "base/text/limits.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::size_t stack_for(const Limits& limits);

/// The caller does the work itself if enough of its stack is left, and else waits for a thread that
/// does. Throws what the work throws, or std::system_error.
void run_with_deep_stack(const Limits& limits, const std::function<void()>& work);

}  // namespace dtdcheck::core
