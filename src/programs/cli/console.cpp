#include "programs/cli/console.hpp"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <system_error>

namespace dtdcheck::core {
namespace {

[[noreturn]] void fail_to_print() {
  throw std::runtime_error("cannot write to standard output: " +
                           std::generic_category().message(errno));
}

}  // namespace

void print(std::string_view text) {
  if (!platform::write(Channel::Output, text)) fail_to_print();
}

void flush_output() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_print();
}

void tell(std::string_view text) {
  std::ignore = std::fflush(stdout);
  platform::write(Channel::Error, text);
  std::ignore = std::fflush(stderr);
}

bool has_terminal(Channel channel) {
  return platform::is_terminal(channel) && platform::environment("TERM") != "dumb";
}

Colour colour_of(Channel channel) {
  return has_terminal(channel) && platform::environment("NO_COLOR").value_or("").empty()
             ? Colour::On
             : Colour::Off;
}

}  // namespace dtdcheck::core
