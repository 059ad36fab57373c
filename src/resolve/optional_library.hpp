// A shared library that is loaded only by a run that needs it, as each costs start-up time.
#pragma once

#include <dlfcn.h>

#include <string>

#include "text/stream.hpp"

namespace dtdcheck::core {

class OptionalLibrary {
 public:
  explicit OptionalLibrary(const char* file) : file_(file), handle_(dlopen(file, RTLD_LAZY)) {}

  [[nodiscard]] bool is_installed() const { return handle_ != nullptr; }
  /// Throws ReadError.
  [[nodiscard]] void* symbol(const char* name) const {
    void* found = is_installed() ? dlsym(handle_, name) : nullptr;
    if (found != nullptr) return found;
    throw ReadError("this input needs " + file_.substr(0, file_.find('.')) +
                    ", which is not installed");
  }

 private:
  std::string file_;
  void* handle_;
};

/// A function of that library, with the type that its header gives it.
#define DTDCHECK_FUNCTION(library, function) \
  reinterpret_cast<decltype(&(function))>((library).symbol(#function))

}  // namespace dtdcheck::core
