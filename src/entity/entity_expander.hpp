// Using general entities: finding them, nesting them within the limits, and expanding them in
// attribute values.
#pragma once

#include <algorithm>
#include <vector>

#include "entity/entity_files.hpp"
#include "markup/reference.hpp"
#include "text/limits.hpp"

namespace dtdcheck::core {

/// The general entities that one document can use.
struct EntityScope {
  enum class Undeclared : std::uint8_t {
    IsInvalid,
    IsMalformed,  ///< XML, when no unread declaration could exist.
    IsUnknown,    ///< The DTD could not be read.
  };

  [[nodiscard]] const Entity* find(std::string_view name) const;

  const Dtd* dtd = nullptr;
  const Dtd* local = nullptr;  ///< An internal subset that is kept apart from a shared DTD.
  Undeclared undeclared = Undeclared::IsInvalid;
  bool standalone = false;
};

class EntityExpander {
 public:
  EntityExpander(EntityScope scope, const Limits& limits, EntityFiles& files, Diagnostics& found)
      : scope_(scope), limits_(&limits), files_(&files), found_(&found), meter_(limits) {}

  /// Null, after reporting that, if there is none. Throws Abort where XML calls that malformed.
  const Entity* look_up(std::string_view name, Span reference);
  /// Accounts for a use that reads no further entities.
  void charge(std::size_t bytes, Span reference) {
    meter_.charge(bytes, open_.size() + 1, reference);
  }
  /// Returns its text. Throws Abort at a cycle, a limit or a file that cannot be read.
  Span enter(const Entity& entity, Span reference);
  /// Marks the use just entered as made by an SGML short reference.
  void mark_short_reference() { open_.back().is_short = true; }
  void leave() { open_.pop_back(); }

  /// An attribute value with its references replaced and its white space made spaces. The result
  /// may live in `scratch`.
  std::string_view value_of(std::string_view raw, const Span& where, std::string& scratch) {
    const bool is_plain =
        std::ranges::none_of(raw, [](char c) { return c == '&' || c == '<' || byte_of(c) < ' '; });
    return is_plain ? raw : expand_value(raw, where, scratch);
  }

  /// Adds to a diagnostic about an entity's text where the document uses that entity.
  Diagnostic& in_context(Diagnostic& diagnostic) const;
  [[noreturn]] void stop(Diagnostic diagnostic) const {
    throw Abort(std::move(in_context(diagnostic)));
  }

  void record_names_in(std::set<std::string>& names) { names_ = &names; }

  [[nodiscard]] const Dialect& dialect() const { return *scope_.dtd->dialect; }

 private:
  struct Use {
    const Entity* entity;
    Span reference;
    bool is_short = false;
  };

  std::string_view expand_value(std::string_view raw, Span where, std::string& value);
  void append_text(std::string_view raw, Span where, bool has_raw_line_ends, std::string& value);
  void append_entity(std::string_view name, Span reference, std::string& value);

  EntityScope scope_;
  const Limits* limits_;
  EntityFiles* files_;
  Diagnostics* found_;
  ExpansionMeter meter_;
  std::vector<Use> open_;
  std::set<std::string>* names_ = nullptr;
};

}  // namespace dtdcheck::core
