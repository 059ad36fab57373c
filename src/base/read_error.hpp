#pragma once

#include <stdexcept>

namespace dtdcheck::core {

/// Its message is the cause alone, such as "Permission denied".
struct ReadError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace dtdcheck::core
