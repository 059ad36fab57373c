// Between typed numbers, the indices that they stand for, and their 32 bits.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dtdcheck::core {

template <class Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

constexpr std::uint32_t narrow(std::size_t value) { return static_cast<std::uint32_t>(value); }

}  // namespace dtdcheck::core
