// What a DTD says of its parts for people: comments, and declarations put back into words.
#pragma once

#include "dtd/dtd.hpp"
#include "syntax/lexer.hpp"

namespace dtdcheck::core {

class Documentation {
 public:
  explicit Documentation(const Dtd& dtd) : dtd_(dtd), declared_(*dtd.dialect) {}

  /// The comments just before a declaration, after it on its last line, and in SGML inside it, a
  /// paragraph each. `written` is the whole declaration. Ruled lines, `dtdcheck:` comments and
  /// markup that is commented out are left out.
  [[nodiscard]] std::vector<std::string> comments_on(Span written) const;
  /// Those around its ATTLISTs that declare several attributes.
  [[nodiscard]] std::vector<std::string> comments_on_attributes(const Element& element) const;
  /// The SGML comment that starts on the line of its name, or else those around an ATTLIST that
  /// declares only it.
  [[nodiscard]] std::string comment_on(const Attribute& attribute) const;

 private:
  struct Around {
    std::vector<std::string> before;
    std::string after;
  };

  /// `place` is a whole declaration in a file.
  [[nodiscard]] Around comments_around(Span place) const;
  [[nodiscard]] std::vector<std::string> comments_on(const Attlist& list) const;

  const Dtd& dtd_;
  mutable std::map<Symbol, std::vector<const Attlist*>> attlists_;
  Declared declared_;
  mutable std::map<const Source*, std::vector<Token>> tokens_;  // All but white space.
};

/// "CDATA", "(left | right)".
[[nodiscard]] std::string type_text(const Attribute& attribute);
/// "#REQUIRED", "#FIXED "1.0"", ""left"".
[[nodiscard]] std::string default_text(const Attribute& attribute,
                                       std::size_t longest_value = npos);
/// Its text on one line and in quotes, or the file that it names.
[[nodiscard]] std::string value_text(const Entity& entity);
/// What a reference to a short general entity gives in a document, if that is only characters.
[[nodiscard]] std::optional<std::string> plain_text_of(const Entity& entity, const Dtd& dtd,
                                                       std::size_t depth = 0);

}  // namespace dtdcheck::core
