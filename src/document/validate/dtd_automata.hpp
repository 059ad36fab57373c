// What one thread has worked out about a DTD while validating, kept from document to document.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "dtd/dtd.hpp"
#include "model/lazy_dfa.hpp"
#include "repair/content/content_automaton.hpp"

namespace dtdcheck::core {

inline constexpr std::size_t kCacheLine = 64;

/// All that a tag needs, in one cache line.
struct alignas(kCacheLine) CompiledElement {
  NameKey name{std::string_view()};
  const Element* element = nullptr;  ///< Null until its first use.
  /// None for a model with &, which is matched by a Matcher instead.
  LazyDfa::State start = LazyDfa::State::None;
  Symbol symbol{};
  ContentKind content = ContentKind::Any;
  bool is_plain = false;  ///< Declared, with a DFA, and without inclusions or exclusions.
  bool may_omit_end = false;
  bool ignores_text = false;      ///< Text may come anywhere, and changes nothing.
  bool needs_attributes = false;  ///< A tag without any still has something to check.
};

/// A step that a start tag has taken, found by the bytes of its name, which must be so
/// short that they end with a zero.
struct alignas(kCacheLine / 2) RecentStart {
  [[nodiscard, gnu::always_inline]] bool is_for(LazyDfa::State state, const NameKey& name) const {
    return ((low ^ name.low) | (high ^ name.high) | (index_of(from) ^ index_of(state))) == 0;
  }

  std::uint64_t low = 0;
  std::uint64_t high = 1;  ///< No name has these two words.
  LazyDfa::State from = LazyDfa::State::None;
  LazyDfa::State to = LazyDfa::State::None;
  const CompiledElement* element = nullptr;
};

/// An attribute that a tag has given, with all that most uses of it need. Its declaration would be
/// three more lines of the cache away.
struct alignas(kCacheLine / 2) RecentAttribute {
  [[nodiscard, gnu::always_inline]] bool is_for(Symbol owner, const NameKey& name) const {
    return ((low ^ name.low) | (high ^ name.high) | (length ^ name.name.size()) |
            (index_of(element) ^ index_of(owner))) == 0;
  }

  std::uint64_t low = 0;
  std::uint64_t high = 1;  ///< No name has these two words.
  Symbol element{};
  AttributeId id{};
  std::uint8_t length = 0;  ///< At most that of the two words.
  bool is_required = false;
  bool is_free = false;
};

/// What followed the name in an element's last start tag, if nothing in that was wrong, and nothing
/// bore on the rest of its document. Most tags repeat it.
struct alignas(kCacheLine) RecentTag {
  Symbol element{};
  std::uint32_t length = 0;
  std::array<char, kCacheLine - 8> text{};  ///< As far as the ">".
};

class DtdAutomata {
 public:
  explicit DtdAutomata(std::shared_ptr<const Dtd> dtd)
      : dtd_(std::move(dtd)), elements_(dtd_->elements.size()) {}

  [[nodiscard]] const Dtd& dtd() const { return *dtd_; }
  /// Its `is_plain` is false until prepare() has been called.
  [[nodiscard]] const CompiledElement& known_element(Symbol symbol) const {
    return elements_[index_of(symbol)];
  }
  /// The one place where that step would be kept.
  [[gnu::always_inline]] RecentStart& recent_start(LazyDfa::State from, const NameKey& name) {
    return recent_starts_[slot_for(index_of(from), name)];
  }
  [[gnu::always_inline]] RecentAttribute& recent_attribute(Symbol element, const NameKey& name) {
    return recent_attributes_[slot_for(index_of(element), name)];
  }
  RecentTag& recent_tag(Symbol element) {
    return recent_tags_[index_of(element) % recent_tags_.size()];
  }
  /// A symbol that the DTD does not have gets a rule that allows anything.
  const CompiledElement& prepare(Symbol symbol);
  /// Forgets every state, and returns the automaton that knew them.
  LazyDfa start_afresh();

  /// For repairs. It starts afresh if it has grown large.
  repair::ContentAutomaton& content();

  LazyDfa dfa;

 private:
  static constexpr std::size_t kRecentBits = 11;

  [[gnu::always_inline]] static std::size_t slot_for(std::uint64_t context, const NameKey& name) {
    constexpr std::uint64_t kSpread = 0x9E3779B97F4A7C15U;
    return static_cast<std::size_t>((name.low + 3 * name.high + (context << 20U)) * kSpread >>
                                    (64 - kRecentBits));
  }

  std::shared_ptr<const Dtd> dtd_;
  std::array<RecentStart, std::size_t{1} << kRecentBits> recent_starts_;
  std::array<RecentAttribute, std::size_t{1} << kRecentBits> recent_attributes_;
  std::array<RecentTag, 512> recent_tags_;
  std::vector<CompiledElement> elements_;
  std::optional<repair::ContentAutomaton> content_;
};

/// The automata of the DTDs that a thread used last.
class AutomataCache {
 public:
  DtdAutomata& automata_for(const std::shared_ptr<const Dtd>& dtd);

 private:
  std::vector<std::unique_ptr<DtdAutomata>> recent_;
};

}  // namespace dtdcheck::core
