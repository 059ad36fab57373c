// All that the syntax asks about a DTD. In SGML the answers decide what a character means, and in
// XML what a broken tag was meant to be.
#pragma once

#include "syntax/dialect.hpp"

namespace dtdcheck::core {

enum class ContentKind : std::uint8_t { Empty, Any, Elements, Mixed, Cdata, Rcdata };

/// SGML's CDATA and RCDATA, in which no start tag is recognised.
constexpr bool is_character_data(ContentKind kind) {
  return kind == ContentKind::Cdata || kind == ContentKind::Rcdata;
}

/// By itself it knows no declaration. Names are as they are written.
class Declared {
 public:
  explicit Declared(const Dialect& dialect) : dialect_(&dialect) {}
  virtual ~Declared() = default;

  [[nodiscard]] const Dialect& dialect() const { return *dialect_; }
  [[nodiscard]] bool has_element(std::string_view name) const {
    return content_of(name).has_value();
  }

  [[nodiscard]] virtual bool has_elements() const { return false; }
  [[nodiscard]] virtual std::optional<ContentKind> content_of(std::string_view) const { return {}; }
  /// Whether giving that attribute leaves that element empty, as SGML's #CONREF does.
  [[nodiscard]] virtual bool is_emptied_by(std::string_view, std::string_view) const {
    return false;
  }
  /// Whether the tag that starts this text has no error that the DTD shows.
  [[nodiscard]] virtual bool accepts_tag(std::string_view) const { return true; }
  [[nodiscard]] virtual bool has_entity(std::string_view) const { return false; }
  [[nodiscard]] virtual bool has_parameter(std::string_view) const { return false; }
  /// Nothing unless that parameter entity is internal, and holds markup.
  [[nodiscard]] virtual std::optional<std::string_view> parameter_text(std::string_view) const {
    return {};
  }

 private:
  const Dialect* dialect_;
};

}  // namespace dtdcheck::core
