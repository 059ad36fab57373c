// Interned names: each distinct string gets the next number.
//
// Every tag of every document is looked up here, so a lookup allocates nothing, and for a name of
// up to 16 bytes it compares two words that the slot itself holds.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dtdcheck::core {

template <class Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

constexpr std::uint32_t narrow(std::size_t value) { return static_cast<std::uint32_t>(value); }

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
  NameKey(std::string_view text) : name(text) {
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

  [[nodiscard]] std::uint64_t hash() const {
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
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < size; ++i)
      word |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    return word;
  }
};

/// `Id` is an enumeration whose values count from 0. The empty name is never found.
template <class Id>
class NameTable {
 public:
  [[nodiscard]] std::optional<Id> find(const NameKey& key) const {
    if (slots_.empty()) return std::nullopt;
    const Slot& slot = slots_[probe(key)];
    return slot.length == 0 ? std::nullopt : std::optional<Id>(slot.id);
  }

  /// The name's number, and whether it is new.
  std::pair<Id, bool> intern(const NameKey& key) {
    if (2 * size() >= slots_.size()) grow();
    Slot& slot = slots_[probe(key)];
    if (slot.length != 0) return {slot.id, false};
    slot = {key.low, key.high, narrow(key.name.size()), static_cast<Id>(size())};
    chars_ += key.name;
    ends_.push_back(chars_.size());
    return {slot.id, true};
  }

  /// Valid until the next `intern`.
  [[nodiscard]] std::string_view name(Id id) const {
    const std::size_t begin = index_of(id) == 0 ? 0 : ends_[index_of(id) - 1];
    return {chars_.data() + begin, ends_[index_of(id)] - begin};
  }
  [[nodiscard]] std::size_t size() const { return ends_.size(); }

 private:
  struct Slot {
    std::uint64_t low = 0;
    std::uint64_t high = 0;
    std::uint32_t length = 0;
    Id id{};
  };

  [[nodiscard]] std::size_t probe(const NameKey& key) const {
    for (std::size_t at = key.hash() & mask_;; at = (at + 1) & mask_) {
      const Slot& slot = slots_[at];
      if (((slot.low ^ key.low) | (slot.high ^ key.high) | (slot.length ^ key.name.size())) == 0 &&
          (slot.length <= NameKey::kInline || name(slot.id) == key.name)) {
        return at;
      }
      if (slot.length == 0) return at;
    }
  }

  void grow() {
    slots_.assign(slots_.empty() ? 16 : 2 * slots_.size(), Slot{});
    mask_ = slots_.size() - 1;
    for (std::size_t i = 0; i < size(); ++i) {
      const NameKey key(name(static_cast<Id>(i)));
      slots_[probe(key)] = {key.low, key.high, narrow(key.name.size()), static_cast<Id>(i)};
    }
  }

  std::vector<Slot> slots_;
  std::size_t mask_ = 0;
  std::string chars_;
  std::vector<std::size_t> ends_;
};

}  // namespace dtdcheck::core
