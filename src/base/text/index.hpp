// Between typed numbers, the indices that they stand for, and their 32 bits.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dtdcheck::core {

template <class Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

/// Two ids of up to 32 bits as one number, which an index may be too short for.
template <class First, class Second>
constexpr std::uint64_t key_of_pair(First first, Second second) {
  return std::uint64_t{index_of(first)} << 32U | index_of(second);
}

constexpr std::uint32_t narrow(std::size_t value) { return static_cast<std::uint32_t>(value); }

}  // namespace dtdcheck::core
