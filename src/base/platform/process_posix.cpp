#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <shared_mutex>
#include <system_error>
#include <thread>
#include <tuple>

#ifdef __GLIBC__
#include <malloc.h>
#endif
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "base/platform/library.hpp"
#include "base/platform/process.hpp"

namespace dtdcheck::core::platform {
namespace {

/// Asks for the first megabytes of the heap in huge pages. Reading a modular DTD touches about
/// 1,700 small ones, and their page faults would be a third of a short run.
void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  constexpr std::size_t kReserved = 12 * kHugePage;
  // Taken from the heap proper and given back, the pages stay there for later requests.
  mallopt(M_MMAP_THRESHOLD, kReserved + kHugePage);
  mallopt(M_TRIM_THRESHOLD, 2 * kReserved);
  static void* block = std::malloc(kReserved);
  void* start = block;
  std::size_t room = kReserved;
  if (start == nullptr || std::align(kHugePage, kHugePage, start, room) == nullptr) return;
  madvise(start, room - room % kHugePage, MADV_HUGEPAGE);
  // The small pages before the first huge one are kept back, and so are never touched.
  if (void* kept = std::realloc(block, kReserved - room + 1)) block = kept;
#endif
}

struct Stack {
  std::uintptr_t lowest = 0;
  std::size_t size = 0;
};

/// Empty if the system does not tell.
Stack own_stack() {
  Stack stack;
#if defined(__linux__)
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return stack;
  void* lowest = nullptr;
  pthread_attr_getstack(&attributes, &lowest, &stack.size);
  pthread_attr_destroy(&attributes);
  stack.lowest = reinterpret_cast<std::uintptr_t>(lowest);
#elif defined(__APPLE__)
  stack.size = pthread_get_stacksize_np(pthread_self());
  stack.lowest =
      reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())) - stack.size;
#endif
  return stack;
}

locale_t any_utf8_locale() {
  for (const char* name : {"C.UTF-8", "en_US.UTF-8"}) {  // Older systems lack the first.
    if (locale_t found = newlocale(LC_CTYPE_MASK, name, nullptr)) return found;
  }
  return nullptr;
}

struct ForkGate {
  std::mutex turnstile;  // So that new calls cannot keep a fork waiting for ever.
  std::shared_mutex calls;
};

ForkGate& fork_gate() {
  static ForkGate gate;
  [[maybe_unused]] static const int error = pthread_atfork(
      [] {
        gate.turnstile.lock();
        gate.calls.lock();
      },
      [] {
        gate.calls.unlock();
        gate.turnstile.unlock();
      },
      [] { std::construct_at(&gate); });  // The child's thread is not the one that locked it.
  return gate;
}

// A mask would not do, as any other thread may take the signal.
constexpr std::array kInterrupts{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
std::array<struct sigaction, kInterrupts.size()> usual_actions;
std::atomic<int> held_interrupt = 0;

}  // namespace

InterruptsHeld::InterruptsHeld() {
  struct sigaction hold {};
  hold.sa_handler = [](int number) { held_interrupt = number; };
  hold.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kInterrupts.size(); ++i)
    ::sigaction(kInterrupts.at(i), &hold, &usual_actions.at(i));
}

InterruptsHeld::~InterruptsHeld() {
  for (std::size_t i = 0; i < kInterrupts.size(); ++i)
    ::sigaction(kInterrupts[i], &usual_actions[i], nullptr);
  if (const int number = held_interrupt.exchange(0); number != 0) std::ignore = std::raise(number);
}

char list_separator() { return ':'; }
bool must_expand_wildcards() { return false; }
std::optional<std::string> settings_folder() { return "/etc"; }

std::vector<std::string> start_program(int count, const char* const* arguments) {
  // These become errors from write(), which get a message.
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
  prepare_heap();
  return {arguments, arguments + count};
}

std::optional<std::string> environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

std::size_t usable_cores() {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return static_cast<std::size_t>(CPU_COUNT(&cores));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

bool is_terminal(Channel channel) {
  return ::isatty(channel == Channel::Output ? STDOUT_FILENO : STDERR_FILENO) != 0;
}

bool write(Channel channel, std::string_view text) {
  return text.empty() || std::fwrite(text.data(), text.size(), 1,
                                     channel == Channel::Output ? stdout : stderr) == 1;
}

std::optional<std::string> receive_input(Timeout timeout) {
  pollfd watched{STDIN_FILENO, POLLIN, 0};
  if (::poll(&watched, 1, timeout ? static_cast<int>(timeout->count()) : -1) <= 0)
    return std::nullopt;
  std::array<char, 16384> block{};
  const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size());
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) return std::nullopt;
  return std::string(block.data(), count < 0 ? 0 : static_cast<std::size_t>(count));
}

struct Thread::State {
  std::function<void()> work;
  pthread_t thread{};
};

Thread::Thread(std::size_t stack_size, std::function<void()> work)
    : state_(std::make_unique<State>(State{std::move(work)})) {
  const auto start = [](void* own) -> void* {
    static_cast<State*>(own)->work();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  const int error = pthread_create(&state_->thread, &attributes, start, state_.get());
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

Thread::~Thread() { pthread_join(state_->thread, nullptr); }

std::size_t stack_left() {
  thread_local const Stack stack = own_stack();
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  // A coroutine may be running on a stack of its own.
  return here - stack.lowest < stack.size ? here - stack.lowest : 0;
}

ForksHeld::ForksHeld() {
  const std::scoped_lock turn(fork_gate().turnstile);
  fork_gate().calls.lock_shared();
}

ForksHeld::~ForksHeld() { fork_gate().calls.unlock_shared(); }

Utf8Locale::Utf8Locale() {
  static const locale_t utf8 = any_utf8_locale();
  before_ = uselocale(utf8);
}

Utf8Locale::~Utf8Locale() { uselocale(static_cast<locale_t>(before_)); }

SharedLibrary::SharedLibrary(const char* file) : file_(file), handle_(dlopen(file, RTLD_LAZY)) {}

void* SharedLibrary::symbol(const char* name) const {
  void* found = is_installed() ? dlsym(handle_, name) : nullptr;
  if (found != nullptr) return found;
  throw ReadError("this input needs " + file_.substr(0, file_.find('.')) +
                  ", which is not installed");
}

}  // namespace dtdcheck::core::platform
