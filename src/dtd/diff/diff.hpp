// How the meaning of one DTD differs from another's.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// Whether a document that was valid could now be invalid. In order of precedence.
enum class Impact : std::uint8_t { Compatible, Undecided, Breaking };

enum class ChangeKind : std::uint8_t {
  ElementAdded,
  ElementRemoved,
  ContentWider,
  ContentNarrower,
  ContentIncomparable,
  ContentUndecided,
  MarkupChanged,
  AttributeAdded,
  AttributeRemoved,
  AttributeRequired,
  AttributeType,
  AttributeDefault,
  EntityAdded,
  EntityRemoved,
  EntityChanged,
  NotationRemoved,
  DtdFaulty,
};

inline constexpr auto kChangeKindNames = std::to_array<std::string_view>(
    {"element-added", "element-removed", "content-wider", "content-narrower",
     "content-incomparable", "content-undecided", "markup-changed", "attribute-added",
     "attribute-removed", "attribute-required", "attribute-type", "attribute-default",
     "entity-added", "entity-removed", "entity-changed", "notation-removed", "dtd-faulty"});

/// Documents that a comparison does not speak for, as they are too rare to fail a build for.
enum class Exception : std::uint8_t {
  Standalone,
  EntityInAttribute,
  ExternalEntity,
  InternalSubset
};

[[nodiscard]] std::string_view name_of(Impact impact);
[[nodiscard]] inline std::string_view name_of(ChangeKind kind) {
  return kChangeKindNames.at(index_of(kind));
}
[[nodiscard]] std::string_view name_of(Exception exception);

using Names = std::vector<std::string>;

struct DtdChange {
  ChangeKind kind;
  Impact impact;
  std::string element;  ///< Empty if it is not about one.
  std::string name{};   ///< Of the attribute, entity or notation.
  std::string what{};   ///< What is said of that, such as "is new".
  Names lost_children{};
  Names gained_children{};
  std::optional<Names> now_rejected{};  ///< A shortest content that shows it.
  std::optional<Names> now_accepted{};
  Names removed_children{};  ///< Those that it loses because they are no longer declared.
  /// If there are such: what changes besides taking them out of the model, if anything.
  std::vector<DtdChange> besides_removals{};
  bool is_accepted = false;  ///< It is not compatible, but the user means it.
};

struct AcceptedChange {
  ChangeKind kind;
  std::string pattern;  ///< Empty for all names.
};

struct Comparison {
  /// Of the changes that are not accepted.
  [[nodiscard]] Impact impact() const;
  DtdChange& add(ChangeKind kind, Impact impact, std::string_view element, std::string_view name,
                 std::string what) {
    return changes.emplace_back(
        DtdChange{kind, impact, std::string(element), std::string(name), std::move(what)});
  }

  std::vector<DtdChange> changes;
  Names same_content;  ///< The elements whose content is unchanged.
  std::set<Exception> exceptions;
};

[[nodiscard]] Comparison compare(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states);

void accept(std::span<const AcceptedChange> accepted, Syntax syntax, Comparison& comparison);

constexpr Impact breaking_if(bool condition) {
  return condition ? Impact::Breaking : Impact::Compatible;
}

}  // namespace dtdcheck::core
