// Interned names: each distinct string gets the next number.
//
// Every tag of every document is looked up here, so a lookup allocates nothing, and for a name of
// up to 16 bytes it compares two words that the slot itself holds.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text/index.hpp"

namespace dtdcheck::core {

template <class Word>
Word load_word(const char* bytes) {
  Word word{};
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// Mixes two words so that every bit of each reaches the low bits.
inline std::uint64_t mix(std::uint64_t left, std::uint64_t right) {
  const auto product =
      static_cast<__uint128_t>(left ^ 0x9E3779B97F4A7C15U) * (right ^ 0xD6E8FEB86659FD93U);
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
}

/// A name with its first 16 bytes as words, padded with zeros.
struct NameKey {
  static_assert(std::endian::native == std::endian::little);
  static constexpr std::size_t kInline = 16;

  // NOLINTNEXTLINE(google-explicit-constructor): a name converts to its key.
  [[gnu::always_inline]] NameKey(std::string_view text) : name(text) {
    const std::size_t size = text.size();
    low = word_of(text.data(), size);
    if (size > 8) high = word_of(text.data() + 8, size - 8);
  }

  /// Without branches, for a name after whose start 16 bytes can be read.
  static NameKey padded(std::string_view text) {
    const std::size_t size = text.size() < kInline ? text.size() : kInline;
    const char* mask = &"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"[kInline - size];
    return {text, load_word<std::uint64_t>(text.data()) & load_word<std::uint64_t>(mask),
            load_word<std::uint64_t>(text.data() + 8) & load_word<std::uint64_t>(mask + 8)};
  }

  /// See Span::rebuilt().
  [[nodiscard]] NameKey rebuilt() const { return {name, low, high}; }

  /// For an ASCII name of up to 16 bytes, which a table of wide slots knows by its words alone.
  [[nodiscard]] NameKey in_capitals() const {
    constexpr std::uint64_t kEach = 0x0101010101010101U;
    const auto raise = [](std::uint64_t word) {
      const std::uint64_t is_lower =
          (word + (0x80 - 'a') * kEach) & ~(word + (0x7F - 'z') * kEach) & 0x80 * kEach;
      return word ^ is_lower >> 2U;
    };
    return {name, raise(low), raise(high)};
  }

  [[nodiscard, gnu::always_inline]] std::uint64_t hash() const {
    std::uint64_t result = mix(low, high);
    for (std::size_t end = name.size(); end > kInline; end -= 8) {
      result = mix(result, load_word<std::uint64_t>(name.data() + end - 8));
    }
    return result;
  }

  std::string_view name;
  std::uint64_t low = 0;
  std::uint64_t high = 0;

 private:
  NameKey(std::string_view text, std::uint64_t first, std::uint64_t second)
      : name(text), low(first), high(second) {}

  static std::uint64_t word_of(const char* bytes, std::size_t size) {
    if (size >= 8) return load_word<std::uint64_t>(bytes);
    if (size >= 4) {
      return load_word<std::uint32_t>(bytes) |
             std::uint64_t{load_word<std::uint32_t>(bytes + size - 4)} << (8 * (size - 4));
    }
    if (size == 0) return 0;
    const auto placed = [bytes](std::size_t i) {
      return std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    };
    return placed(0) | placed(size / 2) | placed(size - 1);
  }
};

/// A slot that decides a match by itself, for the small tables that every tag consults.
struct WideSlot {
  static constexpr bool kHoldsNames = true;  // Short ones.
  static constexpr std::size_t kFirstCount = 16;
  static WideSlot of(const NameKey& key, std::uint64_t /*hash*/) {
    return {key.low, key.high, narrow(key.name.size()), 0};
  }
  [[nodiscard]] bool is_empty() const { return length == 0; }
  [[nodiscard]] bool is_like(const WideSlot& other) const {
    return ((low ^ other.low) | (high ^ other.high) | (length ^ other.length)) == 0;
  }
  [[nodiscard]] std::optional<std::uint64_t> hash() const {
    return length <= NameKey::kInline ? std::optional(mix(low, high)) : std::nullopt;
  }

  std::uint64_t low = 0;
  std::uint64_t high = 0;
  std::uint32_t length = 0;
  std::uint32_t number = 0;
};

/// A third of the size, for a table that outgrows the processor's cache.
struct NarrowSlot {
  static constexpr bool kHoldsNames = false;
  static constexpr std::size_t kFirstCount = 512;
  static NarrowSlot of(const NameKey& /*key*/, std::uint64_t hash) {
    return {static_cast<std::uint32_t>(hash) | 1U << 31U, 0};
  }
  [[nodiscard]] bool is_empty() const { return bits == 0; }
  [[nodiscard]] bool is_like(const NarrowSlot& other) const { return bits == other.bits; }
  [[nodiscard]] std::optional<std::uint64_t> hash() const { return bits; }

  std::uint32_t bits = 0;
  std::uint32_t number = 0;
};

/// `Id` is an enumeration whose values count from 0. The empty name must not be interned.
template <class Id, class Slot = WideSlot>
class NameTable {
 public:
  [[nodiscard, gnu::always_inline]] std::optional<Id> find(const NameKey& key) const {
    if (slots_.empty()) return std::nullopt;
    const bool is_short = key.name.size() <= NameKey::kInline;
    const Slot& slot = slots_[is_short ? probe(key, key.hash()) : probe_long(key.name)];
    return slot.is_empty() ? std::nullopt : std::optional(static_cast<Id>(slot.number));
  }

  /// The name's number, and whether it is new.
  std::pair<Id, bool> intern(const NameKey& key) {
    if (is_full(slots_.size(), size())) reserve(size() + 1);
    const std::uint64_t hash = key.hash();
    Slot& slot = slots_[probe(key, hash)];
    const bool is_new = slot.is_empty();
    if (is_new) {
      slot = Slot::of(key, hash);
      slot.number = narrow(size());
      chars_ += key.name;
      ends_.push_back(chars_.size());
    }
    return {static_cast<Id>(slot.number), is_new};
  }

  /// Makes room for this many names in all.
  void reserve(std::size_t names) {
    if (names == 0 || !is_full(slots_.size(), names - 1)) return;
    std::size_t count = std::max(slots_.size(), Slot::kFirstCount);
    while (is_full(count, names - 1)) count *= 2;
    grow_to(count);
  }

  /// Valid until the next `intern`.
  [[nodiscard]] std::string_view name(Id id) const {
    const std::size_t begin = index_of(id) == 0 ? 0 : ends_[index_of(id) - 1];
    return {chars_.data() + begin, ends_[index_of(id)] - begin};
  }
  [[nodiscard]] std::size_t size() const { return ends_.size(); }

 private:
  /// A second probe is a branch that cannot be predicted, so a small table stays sparse.
  static bool is_full(std::size_t slots, std::size_t names) {
    constexpr std::size_t kSmall = 4096;
    return (Slot::kHoldsNames && slots < kSmall ? 4 : 2) * names >= slots;
  }

  [[nodiscard, gnu::always_inline]] std::size_t probe(const NameKey& key,
                                                      std::uint64_t hash) const {
    const Slot wanted = Slot::of(key, hash);
    const bool is_whole = Slot::kHoldsNames && key.name.size() <= NameKey::kInline;
    for (auto at = static_cast<std::size_t>(hash & mask_);; at = (at + 1) & mask_) {
      const Slot& slot = slots_[at];
      if ((slot.is_like(wanted) && (is_whole || name(static_cast<Id>(slot.number)) == key.name)) ||
          slot.is_empty())
        return at;
    }
  }

  [[nodiscard, gnu::noinline]] std::size_t probe_long(std::string_view text) const {
    const NameKey key(text);
    return probe(key, key.hash());
  }

  void grow_to(std::size_t count) {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(count));
    mask_ = slots_.size() - 1;
    ends_.reserve(count / 4);
    // In slot order, a large table is read and written almost in sequence.
    for (const Slot& slot : old) {
      if (slot.is_empty()) continue;
      const std::optional<std::uint64_t> known = slot.hash();
      std::size_t at =
          (known ? *known : NameKey(name(static_cast<Id>(slot.number))).hash()) & mask_;
      while (!slots_[at].is_empty()) at = (at + 1) & mask_;
      slots_[at] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t mask_ = 0;
  std::string chars_;
  std::vector<std::size_t> ends_;
};

}  // namespace dtdcheck::core
