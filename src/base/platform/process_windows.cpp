#include "base/platform/process.hpp"

#include <fcntl.h>
#include <io.h>
#include <process.h>

#include <array>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "base/platform/win32.hpp"

namespace dtdcheck::core::platform {
namespace {

/// Null if it is a file or a pipe.
HANDLE console_of(Channel channel) {
  static const std::array<HANDLE, 2> consoles = [] {
    std::array found{GetStdHandle(STD_OUTPUT_HANDLE), GetStdHandle(STD_ERROR_HANDLE)};
    for (HANDLE& handle : found) {
      if (DWORD mode = 0; GetConsoleMode(handle, &mode) == FALSE) handle = nullptr;
    }
    return found;
  }();
  return consoles.at(static_cast<std::size_t>(channel));
}

std::mutex interrupts_held;

/// It runs on a thread of its own, and the process ends when it returns.
BOOL WINAPI wait_until_released(DWORD /*event*/) {
  interrupts_held.lock();
  return FALSE;
}

/// Windows cannot wait for a pipe with a time limit, so a thread does the reading.
class InputPump {
 public:
  InputPump() {
    std::thread([this] { pump(); }).detach();
  }

  std::optional<std::string> take(Timeout timeout) {
    std::unique_lock lock(mutex_);
    const auto has_news = [this] { return has_ended_ || !arrived_.empty(); };
    if (!timeout) changed_.wait(lock, has_news);
    if (timeout && !changed_.wait_for(lock, *timeout, has_news)) return std::nullopt;
    changed_.notify_all();
    return std::exchange(arrived_, {});
  }

 private:
  void pump() {
    constexpr std::size_t kMostHeld = std::size_t{1} << 20U;
    std::array<char, 16384> block{};
    for (DWORD count = 1; count > 0;) {
      if (ReadFile(GetStdHandle(STD_INPUT_HANDLE), block.data(), block.size(), &count, nullptr) ==
          FALSE)
        count = 0;
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [this] { return arrived_.size() < kMostHeld; });
      arrived_.append(block.data(), count);
      has_ended_ = count == 0;
      changed_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::string arrived_;
  bool has_ended_ = false;
};

}  // namespace

InterruptsHeld::InterruptsHeld() {
  [[maybe_unused]] static const BOOL is_installed =
      SetConsoleCtrlHandler(wait_until_released, TRUE);
  interrupts_held.lock();
}

InterruptsHeld::~InterruptsHeld() { interrupts_held.unlock(); }

char list_separator() { return ';'; }
bool must_expand_wildcards() { return true; }
std::optional<std::string> settings_folder() { return std::nullopt; }

// The arguments that main() gets have lost what the system's code page lacks.
std::vector<std::string> start_program(int /*count*/, const char* const* /*arguments*/) {
  SetErrorMode(SEM_FAILCRITICALERRORS);  // An empty drive must not open a dialogue.
  for (std::FILE* stream : {stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(
      CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
  std::vector<std::string> arguments;
  for (int i = 0; i < count; ++i) arguments.push_back(utf8_of(words.get()[i]));
  return arguments;
}

std::optional<std::string> environment(const char* name) {
  SetLastError(ERROR_SUCCESS);
  const std::wstring value = text_from([name = wide_of(name)](wchar_t* into, DWORD room) {
    return GetEnvironmentVariableW(name.c_str(), into, room);
  });
  if (value.empty() && GetLastError() == ERROR_ENVVAR_NOT_FOUND) return std::nullopt;
  return utf8_of(value);
}

std::size_t usable_cores() { return std::max(1U, std::thread::hardware_concurrency()); }

bool is_terminal(Channel channel) {
  HANDLE console = console_of(channel);
  DWORD mode = 0;
  return console != nullptr && GetConsoleMode(console, &mode) != FALSE &&
         SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != FALSE;
}

bool write(Channel channel, std::string_view text) {
  HANDLE console = console_of(channel);
  if (console == nullptr)
    return text.empty() || std::fwrite(text.data(), text.size(), 1,
                                       channel == Channel::Output ? stdout : stderr) == 1;
  // As UTF-16, so that the console's code page does not matter.
  const std::wstring wide = wide_of(text);
  DWORD count = 0;
  for (std::size_t at = 0; at < wide.size(); at += count) {
    if (WriteConsoleW(console, &wide[at], static_cast<DWORD>(wide.size() - at), &count, nullptr) ==
        FALSE) {
      errno = EIO;
      return false;
    }
  }
  return true;
}

std::optional<std::string> receive_input(Timeout timeout) {
  static InputPump& pump = *new InputPump;  // Its thread outlives main().
  return pump.take(timeout);
}

struct Thread::State {
  std::function<void()> work;
  HANDLE thread = nullptr;
};

Thread::Thread(std::size_t stack_size, std::function<void()> work)
    : state_(std::make_unique<State>(State{std::move(work)})) {
  const auto start = [](void* own) {
    static_cast<State*>(own)->work();
    return 0U;
  };
  state_->thread = reinterpret_cast<HANDLE>(
      _beginthreadex(nullptr, static_cast<unsigned>(std::min<std::size_t>(stack_size, UINT_MAX)),
                     start, state_.get(), STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
  if (state_->thread == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot start a thread");
}

Thread::~Thread() {
  WaitForSingleObject(state_->thread, INFINITE);
  CloseHandle(state_->thread);
}

std::size_t stack_left() {
  ULONG_PTR low = 0;
  ULONG_PTR high = 0;
  GetCurrentThreadStackLimits(&low, &high);
  const auto here = reinterpret_cast<ULONG_PTR>(__builtin_frame_address(0));
  return here >= low && here < high ? here - low : 0;
}

// libarchive, the one user of the locale, is built to assume UTF-8: see scripts/release-libraries.
Utf8Locale::Utf8Locale() = default;
Utf8Locale::~Utf8Locale() = default;

}  // namespace dtdcheck::core::platform
