// Stacks as deep as the limits allow inputs to nest. What the system gives a thread may be too
// little even for the defaults.
#pragma once

#include <functional>

#include "base/text/limits.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::size_t stack_for(const Limits& limits);

/// For the main thread, which does the work itself if its stack is deep enough.
void run_with_deep_stack(const Limits& limits, const std::function<void()>& work);

}  // namespace dtdcheck::core
