// A library that is loaded only by a run that needs it, as each costs start-up time.
//
// The build gives a file that uses one the library's name, as DTDCHECK_SHARED_LIBRARY. Without that
// the library is linked in, as it always is on Windows.
#pragma once

#include <string>

#include "base/read_error.hpp"

namespace dtdcheck::core::platform {

class SharedLibrary {
 public:
  explicit SharedLibrary(const char* file);

  [[nodiscard]] bool is_installed() const { return handle_ != nullptr; }
  /// Throws ReadError.
  [[nodiscard]] void* symbol(const char* name) const;

 private:
  std::string file_;
  void* handle_;
};

/// DTDCHECK_FUNCTION gives a function of this file's library, with the type that its header gives.
#ifdef DTDCHECK_SHARED_LIBRARY
static const SharedLibrary& own_library() {
  static const SharedLibrary library(DTDCHECK_SHARED_LIBRARY);
  return library;
}
#define DTDCHECK_FUNCTION(function) \
  reinterpret_cast<decltype(&(function))>(platform::own_library().symbol(#function))
#else
#define DTDCHECK_FUNCTION(function) (&(function))
#endif

}  // namespace dtdcheck::core::platform
