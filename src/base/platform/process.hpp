// What the running program needs of its system, other than files.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core::platform {

/// Between the paths in a variable.
[[nodiscard]] char list_separator();
/// Whether the shell leaves "*.xml" for the program to expand.
[[nodiscard]] bool must_expand_wildcards();
/// Where the system keeps its catalogs, if it has any.
[[nodiscard]] std::optional<std::string> settings_folder();

/// For the program only, as it sets up the whole process. Gives the arguments, in UTF-8.
[[nodiscard]] std::vector<std::string> start_program(int count, const char* const* arguments);
[[nodiscard]] std::optional<std::string> environment(const char* name);
[[nodiscard]] std::size_t usable_cores();

/// While one exists, Ctrl-C and other requests to end the process wait. Only one may exist at a
/// time.
class InterruptsHeld {
 public:
  InterruptsHeld();
  InterruptsHeld(const InterruptsHeld&) = delete;
  InterruptsHeld& operator=(const InterruptsHeld&) = delete;
  ~InterruptsHeld();
};

enum class Channel : std::uint8_t { Output, Error };

/// Whether it is a terminal that obeys escape sequences.
[[nodiscard]] bool is_terminal(Channel channel);
/// Through the C library's buffer. False if that failed, and errno says why.
bool write(Channel channel, std::string_view text);

/// Without a value, for ever.
using Timeout = std::optional<std::chrono::milliseconds>;
/// What has arrived on standard input: nothing if patience ran out, and no bytes at its end.
[[nodiscard]] std::optional<std::string> receive_input(Timeout timeout);

/// std::thread cannot ask for a stack of a given size.
class Thread {
 public:
  /// Starts `work`, which must not throw. Throws std::system_error.
  Thread(std::size_t stack_size, std::function<void()> work);
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  /// Waits for the end of the work.
  ~Thread();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The bytes that this thread's stack can still grow by; 0 if that cannot be told.
[[nodiscard]] std::size_t stack_left();

/// While any exists, fork() waits, so that a child inherits no lock that another thread held. A
/// thread may have one at a time. Only for POSIX.
class ForksHeld {
 public:
  ForksHeld();
  ForksHeld(const ForksHeld&) = delete;
  ForksHeld& operator=(const ForksHeld&) = delete;
  ~ForksHeld();
};

/// While it lives, the C library takes this thread's text to be UTF-8.
class Utf8Locale {
 public:
  Utf8Locale();
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale();

 private:
  void* before_ = nullptr;
};

}  // namespace dtdcheck::core::platform
