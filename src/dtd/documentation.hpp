// What a DTD says of its parts for people: comments, and declarations put back into words.
#pragma once

#include "dtd/dtd.hpp"
#include "syntax/lexer.hpp"

namespace dtdcheck::core {

class Documentation {
 public:
  explicit Documentation(const Dtd& dtd) : declared_(*dtd.dialect) {}

  /// The comments just before a declaration, after it on its last line, and in SGML inside it, a
  /// paragraph each. `written` is the whole declaration. Ruled lines and `dtdcheck:` comments are
  /// left out.
  [[nodiscard]] std::vector<std::string> comments_on(Span written) const;
  /// The SGML comment that starts on the line of its name, if there is one.
  [[nodiscard]] std::string comment_on(const Attribute& attribute) const;

 private:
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

/// The parameter entities that a declaration names as it is written, each once.
[[nodiscard]] std::vector<const Entity*> parameter_entities_in(const Dtd& dtd, Span written);

}  // namespace dtdcheck::core
