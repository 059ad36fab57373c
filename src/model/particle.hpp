// A content model as its author wrote it. The reader bounds its depth, so code may recurse on it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

/// An interned element name.
enum class Symbol : std::uint32_t {};
/// #PCDATA. In a model it is always ZeroOrMore, which is not written.
inline constexpr Symbol kText{0};

using Word = std::vector<Symbol>;
using Speller = std::function<std::string_view(Symbol)>;

enum class Occurrence : std::uint8_t { Once, Optional, OneOrMore, ZeroOrMore };

constexpr bool is_optional(Occurrence o) {
  return o == Occurrence::Optional || o == Occurrence::ZeroOrMore;
}
constexpr bool repeats(Occurrence o) {
  return o == Occurrence::OneOrMore || o == Occurrence::ZeroOrMore;
}
constexpr Occurrence occurrence_of(bool optional, bool repeated) {
  if (repeated) return optional ? Occurrence::ZeroOrMore : Occurrence::OneOrMore;
  return optional ? Occurrence::Optional : Occurrence::Once;
}

struct Particle {
  enum class Kind : std::uint8_t { Name, Sequence, Choice, All };

  static Particle name(Symbol symbol, Occurrence occurrence = Occurrence::Once);
  static Particle group(Kind kind, std::vector<Particle> members,
                        Occurrence occurrence = Occurrence::Once);

  [[nodiscard]] bool is_name() const { return kind == Kind::Name; }
  /// The empty sequence, which no DTD can write.
  [[nodiscard]] bool is_empty() const { return !is_name() && members.empty(); }
  /// A group of this kind with no indicator.
  [[nodiscard]] bool is_plain(Kind wanted) const {
    return kind == wanted && occurrence == Occurrence::Once;
  }
  /// Equal but for the indicator.
  [[nodiscard]] bool has_body_of(const Particle& other) const {
    return kind == other.kind && symbol == other.symbol && members == other.members;
  }
  bool operator==(const Particle& other) const {
    return occurrence == other.occurrence && has_body_of(other);
  }

  Kind kind = Kind::Sequence;
  Occurrence occurrence = Occurrence::Once;
  Symbol symbol{};
  std::uint32_t begin = 0;  ///< Its text in the declaration, without the indicator.
  std::uint32_t end = 0;
  std::vector<Particle> members;
};

/// Calls `visit` on each name, from the left.
template <class Tree, class Visit>
void for_each_name(Tree& particle, Visit&& visit) {
  if (particle.is_name()) visit(particle);
  for (auto& member : particle.members) for_each_name(member, visit);
}

/// A group as its author would write it if those names did not exist. It accepts all the contents
/// that had none of them, and may be empty.
[[nodiscard]] Particle without_names(Particle group, const std::function<bool(Symbol)>& is_gone);
[[nodiscard]] bool is_nullable(const Particle& particle);
[[nodiscard]] bool has_all_group(const Particle& particle);
[[nodiscard]] bool mentions(const Particle& particle, Symbol symbol);
[[nodiscard]] std::size_t name_count(const Particle& particle);
[[nodiscard]] std::size_t depth_of(const Particle& particle);
/// Each name once, in order of first appearance.
[[nodiscard]] Word distinct_names(const Particle& particle);
/// `particle` under a further indicator: `a+` made optional is `a*`.
[[nodiscard]] Particle with(Particle particle, Occurrence occurrence);
/// A choice of the names, or the one name, under a repetition.
[[nodiscard]] Particle in_any_order(const Word& names, Occurrence occurrence);
/// Wraps a lone name in the group that a declaration needs.
[[nodiscard]] Particle as_group(Particle particle);

[[nodiscard]] std::string_view indicator_of(const Particle& particle);
[[nodiscard]] std::string_view connector_of(Particle::Kind kind);
/// In DTD notation, on one line.
[[nodiscard]] std::string to_string(const Particle& particle, const Speller& spell);

}  // namespace dtdcheck::core
