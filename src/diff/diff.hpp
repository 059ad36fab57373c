// How the meaning of one DTD differs from another's.
#pragma once

#include <optional>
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

[[nodiscard]] std::string_view name_of(Impact impact);
[[nodiscard]] std::string_view name_of(ChangeKind kind);

struct DtdChange {
  ChangeKind kind;
  Impact impact;
  std::string element;  ///< Empty if it is not about one.
  std::string name;     ///< Of the attribute, entity or notation.
  std::string message;
  std::optional<std::vector<std::string>> now_rejected;  ///< A shortest content that shows it.
  std::optional<std::vector<std::string>> now_accepted;
};

struct Comparison {
  [[nodiscard]] Impact impact() const;
  DtdChange& add(ChangeKind kind, Impact impact, std::string_view element, std::string_view name,
                 std::string message) {
    return changes.emplace_back(DtdChange{
        kind, impact, std::string(element), std::string(name), std::move(message), {}, {}});
  }

  std::vector<DtdChange> changes;
  std::vector<std::string> same_content;  ///< The elements whose content is unchanged.
};

[[nodiscard]] Comparison compare(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states);

constexpr Impact breaking_if(bool condition) {
  return condition ? Impact::Breaking : Impact::Compatible;
}

}  // namespace dtdcheck::core
