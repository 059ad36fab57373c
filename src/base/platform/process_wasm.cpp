// Whatever the program asks of its host, other than files.
#include <emscripten/stack.h>
#include <locale.h>

#include <array>
#include <cstdio>
#include <system_error>

#include "base/platform/host.hpp"
#include "base/platform/network.hpp"
#include "base/platform/process.hpp"
#include "base/platform/subprocess.hpp"

namespace dtdcheck::core::platform {

InterruptsHeld::InterruptsHeld() { host::call("holdInterrupts"); }
// NOLINTNEXTLINE(bugprone-exception-escape): this call cannot be refused.
InterruptsHeld::~InterruptsHeld() { host::call("releaseInterrupts"); }

char list_separator() { return host::is_windows() ? ';' : ':'; }
bool must_expand_wildcards() { return host::is_windows(); }

std::optional<std::string> settings_folder() {
  return host::is_windows() ? std::nullopt : std::optional<std::string>("/etc");
}

std::vector<std::string> start_program(int /*count*/, const char* const* /*arguments*/) {
  const host::Reply given = host::call("arguments");
  std::vector<std::string> arguments{"dtdcheck"};
  for (std::size_t i = 0; i < given.size(); ++i) arguments.push_back(given.bytes(i));
  return arguments;
}

std::optional<std::string> environment(const char* name) {
  return host::call("environment", {std::string_view(name)}).any_bytes();
}

std::size_t usable_cores() { return 1; }

bool is_terminal(Channel channel) {
  return host::call("isTerminal", {channel == Channel::Output ? 1 : 2}).number<bool>();
}

bool write(Channel channel, std::string_view text) {
  // The C library would take the host for a terminal, and call it for each line.
  [[maybe_unused]] static const bool is_buffered = [] {
    static std::array<char, 16384> buffer;
    return !is_terminal(Channel::Output) &&
           std::setvbuf(stdout, buffer.data(), _IOFBF, buffer.size()) == 0;
  }();
  return text.empty() || std::fwrite(text.data(), text.size(), 1,
                                     channel == Channel::Output ? stdout : stderr) == 1;
}

std::optional<std::string> receive_input(Timeout timeout) {
  return (timeout ? host::call("receiveInput", {timeout->count()}) : host::call("receiveInput"))
      .any_bytes();
}

struct Thread::State {};

// NOLINTNEXTLINE(performance-unnecessary-value-param): other systems keep the work.
Thread::Thread(std::size_t /*stack_size*/, std::function<void()> /*work*/) {
  throw std::system_error(std::make_error_code(std::errc::not_supported), "cannot start a thread");
}

Thread::~Thread() = default;

std::size_t stack_left() { return emscripten_stack_get_free(); }

ForksHeld::ForksHeld() = default;
ForksHeld::~ForksHeld() {}  // NOLINT(modernize-use-equals-default): elsewhere it does something.

Utf8Locale::Utf8Locale() {
  static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  before_ = uselocale(utf8);
}

Utf8Locale::~Utf8Locale() { uselocale(static_cast<locale_t>(before_)); }

std::optional<ProgramOutput> output_of(const std::vector<std::string>& words, std::size_t most) {
  std::string joined;
  for (const std::string& word : words) joined.append(word, 0, word.find('\0')).push_back('\0');
  const host::Reply run = host::call("outputOf", {joined, most});
  if (run.size() == 0) return std::nullopt;
  return ProgramOutput{run.number<int>(0), run.bytes(1), run.number(1) > most};
}

std::vector<IpAddress> addresses_of(const std::string& host) {
  const host::Reply found = host::call("addressesOf", {host});
  std::vector<IpAddress> addresses(found.size());
  for (std::size_t i = 0; i < found.size(); ++i)
    found.bytes(i).copy(reinterpret_cast<char*>(addresses[i].data()), addresses[i].size());
  return addresses;
}

}  // namespace dtdcheck::core::platform
