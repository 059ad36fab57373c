#include "base/platform/host.hpp"

namespace dtdcheck::core::platform::host {
namespace imported {

/// How many values it gives, or -1 if it gives the reason of a failure.
[[clang::import_module("host"), clang::import_name("call")]] int call(const Argument* function,
                                                                      const Argument* arguments,
                                                                      std::size_t count);
/// Of bytes, how many there are.
[[clang::import_module("host"), clang::import_name("number")]] double number(std::size_t index);
[[clang::import_module("host"), clang::import_name("copy")]] void copy(std::size_t index,
                                                                       char* into);

}  // namespace imported

double Reply::real_number(std::size_t index) const {
  return index < size_ ? imported::number(index) : 0;
}

std::string Reply::bytes(std::size_t index) const {
  std::string bytes(number(index), '\0');
  if (!bytes.empty()) imported::copy(index, bytes.data());
  return bytes;
}

Reply call(std::string_view function, std::initializer_list<Argument> arguments) {
  const Argument name(function);
  const int count = imported::call(&name, arguments.begin(), arguments.size());
  if (count < 0) throw ReadError(Reply(1).bytes());
  return Reply(static_cast<std::size_t>(count));
}

bool is_windows() {
  static const auto is = call("isWindows").number<bool>();
  return is;
}

}  // namespace dtdcheck::core::platform::host
