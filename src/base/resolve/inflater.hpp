// One step of inflating gzip, by whichever library does it.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

namespace dtdcheck::core {

struct Inflated {
  std::size_t read = 0;
  std::size_t written = 0;
  bool ends_member = false;
  bool is_damaged = false;
};

class Inflater {
 public:
  virtual ~Inflater() = default;
  virtual Inflated run(std::string_view input, char* into, std::uint32_t room) = 0;
};

/// Null if ISA-L is not installed, or the program was built without its headers.
[[nodiscard]] std::unique_ptr<Inflater> isal_inflater();

}  // namespace dtdcheck::core
