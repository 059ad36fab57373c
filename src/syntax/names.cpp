#include "syntax/names.hpp"

#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

class NameFinder {
 public:
  NameFinder(FileKind kind, const Naming& naming)
      : naming_(naming), is_in_dtd_(kind == FileKind::Dtd) {}

  std::vector<Name> run(Lexer& lexer) {
    using enum Token::Kind;
    for (bool follows_section = false; !lexer.is_done(); follows_section = token_.kind == Section) {
      token_ = lexer.next();
      // All the rest may be inside it.
      if (token_.is_cut && (token_.kind == Comment || token_.kind == Cdata)) break;
      if (token_.is_tag()) add_tag(lexer.attributes());
      if (token_.kind == Declaration) add_declaration();
      if (token_.kind == Text || token_.kind == Reference)
        add_references(token_.text, is_in_dtd_ || follows_section);
    }
    return std::move(names_);
  }

 private:
  using Role = Name::Role;

  void add(Role role, std::string_view text, std::string_view holder = {}) {
    if (!text.empty() || role == Role::Value)
      names_.push_back({role, text, token_.name, holder, token_.text});
  }

  void add_references(std::string_view text, bool has_parameters) {
    for (std::size_t at = 0; (at = find_any<'&', '%'>(text, at)) < text.size(); ++at) {
      if (text[at] == '&' || has_parameters)
        add(text[at] == '&' ? Role::GeneralReference : Role::ParameterReference,
            naming_.name_at(text, at + 1));
    }
  }

  void add_tag(std::span<const StartTag::Attribute> attributes) {
    is_in_dtd_ = false;
    add(token_.kind == Token::Kind::EndTag ? Role::EndTag : Role::StartTag, token_.name);
    for (const auto& [name, value, is_broken] : attributes) {
      add(Role::Attribute, name.empty() ? value : name);
      add_references(value, false);
      if (!name.empty() && value.data() != name.data()) add(Role::Value, value, name);
    }
  }

  /// That of the name, or the group of names, which comes first.
  [[nodiscard]] Role role_of_subject(std::span<const std::string_view> parts) const {
    const std::string keyword = upper(token_.name);
    if (keyword == "ELEMENT") return Role::DeclaredElement;
    if (keyword == "ATTLIST") return Role::AttlistElement;
    if (keyword == "NOTATION") return Role::DeclaredNotation;
    if (keyword != "ENTITY") return keyword == "DOCTYPE" ? Role::ElementUse : Role::Keyword;
    const bool is_parameter =
        parts.size() > 2 && parts[1] == "%" && parts[1].end() != parts[2].begin();
    return is_parameter ? Role::DeclaredParameter : Role::DeclaredGeneral;
  }

  void add_literal(std::string_view inside, bool may_hold_elements) {
    add_references(inside, true);
    for (const std::string_view word :
         may_hold_elements ? parts_of(inside, naming_) : std::vector<std::string_view>()) {
      if (naming_.is_token(word) && *(word.begin() - 1) != '%' && *(word.begin() - 1) != '&')
        add(Role::WordInLiteral, word);
    }
  }

  void add_declaration() {
    const std::vector<std::string_view> parts = parts_of_declaration(token_.text, naming_);
    const Role subject = role_of_subject(parts);
    std::string_view declared;
    bool has_subject = subject == Role::Keyword;
    bool is_external = false;
    for (std::size_t i = 1, groups = 0; i < parts.size(); ++i) {
      const std::string_view part = parts[i];
      const bool is_word = naming_.is_token(part);
      const bool is_in_model = has_subject && subject == Role::DeclaredElement && groups > 0;
      if (is_quote(part.front())) {
        is_external ? add(Role::Identifier, inside_of(part), declared)
                    : add_literal(inside_of(part), subject == Role::DeclaredParameter);
      } else if (is_word && parts[i - 1] == "%" && parts[i - 1].end() == part.begin()) {
        add(Role::ParameterReference, part);
      } else if (is_word && (is_in_model || !has_subject)) {
        add(is_in_model ? Role::ElementUse : subject, part);
        if (!has_subject) declared = part;
      } else if (part.starts_with('#')) {
        add(Role::Keyword, part);
      } else if (subject != Role::AttlistElement && is_word) {
        is_external = is_external || upper(part) == "SYSTEM" || upper(part) == "PUBLIC";
      }
      groups = part == "(" ? groups + 1 : groups - (part == ")" && groups > 0 ? 1 : 0);
      has_subject = has_subject || (groups == 0 && (is_word || part == ")"));
    }
    is_in_dtd_ = is_in_dtd_ || token_.text.ends_with('[');
  }

  const Naming& naming_;
  bool is_in_dtd_;
  Token token_;
  std::vector<Name> names_;
};

}  // namespace

std::vector<Name> names_in(std::string_view text, FileKind kind, const Declared& declared) {
  Lexer lexer(text, declared, Expecting::Anything);
  return NameFinder(kind, declared.dialect().naming).run(lexer);
}

}  // namespace dtdcheck::core
