// What the names in a document mean.
#pragma once

#include "dtd/dtd.hpp"
#include "syntax/lexer.hpp"

namespace dtdcheck::core {

/// The general entities that one document can use.
struct EntityScope {
  enum class Undeclared : std::uint8_t {
    IsInvalid,
    IsMalformed,  ///< XML, when no unread declaration could exist.
    IsUnknown,    ///< The DTD could not be read.
  };

  [[nodiscard]] const Entity* find(std::string_view name) const;
  /// How to write it as text in content. SGML has `&lt;` and the like only if its DTD declares
  /// them.
  [[nodiscard]] std::string escape(char c) const;

  const Dtd* dtd = nullptr;
  const Dtd* local = nullptr;  ///< An internal subset that is kept apart from a shared DTD.
  Undeclared undeclared = Undeclared::IsInvalid;
  bool standalone = false;
};

/// A tag with nothing wrong in it: neither its syntax, nor its attributes as the DTD declares them.
struct SoundTag {
  Token::Kind kind = Token::Kind::EndTag;
  std::string_view name{};
  std::vector<StartTag::Attribute> attributes{};
  std::size_t length = 0;
  bool enables_null_end = false;
};

class Setting final : public Declared {
 public:
  Setting(EntityScope scope, const Dtd* checked_against)
      : Declared(*scope.dtd->dialect), entities(scope), models(checked_against) {}

  /// These two are null unless it is declared.
  [[nodiscard]] const Element* element(std::string_view name) const;
  [[nodiscard]] const Attribute* attribute(std::string_view of, std::string_view name) const;
  /// Nothing unless the text starts with one. Without a DTD, any name will do.
  [[nodiscard]] std::optional<SoundTag> sound_tag(std::string_view text) const;

  [[nodiscard]] bool has_elements() const override { return models != nullptr; }
  [[nodiscard]] std::optional<ContentKind> content_of(std::string_view name) const override;
  [[nodiscard]] bool is_emptied_by(std::string_view of, std::string_view name) const override;
  [[nodiscard]] bool accepts_tag(std::string_view text) const override {
    return sound_tag(text).has_value();
  }
  [[nodiscard]] bool has_entity(std::string_view name) const override {
    return entities.find(name) != nullptr;
  }
  [[nodiscard]] bool has_parameter(std::string_view name) const override {
    return entities.dtd->find_parameter_entity(name) != nullptr;
  }
  [[nodiscard]] std::optional<std::string_view> parameter_text(
      std::string_view name) const override;

  EntityScope entities;
  const Dtd* models;  ///< The DTD that its elements are checked against, if any.
};

}  // namespace dtdcheck::core
