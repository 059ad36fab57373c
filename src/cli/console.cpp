#include "cli/console.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "resolve/descriptor.hpp"

namespace dtdcheck::core {
namespace {

[[noreturn]] void fail_to_print() {
  throw std::runtime_error("cannot write to standard output: " + last_system_error());
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

void print(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    fail_to_print();
}

void flush_output() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_print();
}

void tell(std::string_view text) {
  std::ignore = std::fflush(stdout);
  std::ignore = std::fwrite(text.data(), 1, text.size(), stderr);
}

bool is_terminal(Channel channel) {
  return ::isatty(channel == Channel::Output ? STDOUT_FILENO : STDERR_FILENO) != 0 &&
         environment("TERM") != "dumb";
}

Colour colour_of(Channel channel) {
  return is_terminal(channel) && environment("NO_COLOR").empty() ? Colour::On : Colour::Off;
}

}  // namespace dtdcheck::core
