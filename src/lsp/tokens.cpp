#include "lsp/tokens.hpp"

#include <algorithm>

#include "syntax/declaration_parts.hpp"
#include "syntax/lexer.hpp"
#include "text/naming.hpp"

namespace dtdcheck::core::lsp {
namespace {

using Role = Token::Role;

/// How far a declaration has got.
struct DeclarationState {
  explicit DeclarationState(const std::string& keyword)
      : subject(keyword == "ELEMENT"    ? Role::DeclaredElement
                : keyword == "ATTLIST"  ? Role::AttlistElement
                : keyword == "ENTITY"   ? Role::DeclaredGeneral
                : keyword == "NOTATION" ? Role::DeclaredNotation
                                        : Role::ElementInModel),
        has_subject(subject == Role::ElementInModel && keyword != "DOCTYPE") {}

  [[nodiscard]] bool expects_name() const {
    return !has_subject || (subject == Role::DeclaredElement && groups > 0);
  }
  [[nodiscard]] Role role() const { return has_subject ? Role::ElementInModel : subject; }

  /// Any part but a literal, a reference or a name that is expected.
  void pass(std::string_view part, bool is_word, bool has_space_after) {
    if (part == "%" && has_space_after && subject == Role::DeclaredGeneral)
      subject = Role::DeclaredParameter;
    has_keyword = has_keyword || is_word || part.starts_with('#');
    is_external = is_external ||
                  (subject != Role::AttlistElement &&
                   (equal_ignoring_case(part, "SYSTEM") || equal_ignoring_case(part, "PUBLIC")));
    if (part == "(") ++groups;
    if (part == ")" && groups > 0 && --groups == 0) has_subject = true;
  }

  Role subject;
  bool has_subject;          ///< The name, or the group of names, that it declares.
  bool has_keyword = false;  ///< Such as SYSTEM.
  bool is_external = false;
  std::size_t groups = 0;  ///< That are open.
};

/// The text is lexed with these after it, so that a name that is being typed at its end is whole.
constexpr std::string_view kRestOfName = "Z>";

class NameFinder {
 public:
  NameFinder(std::string_view text, FileKind kind)
      : text_(text), is_in_dtd_(kind == FileKind::Dtd) {
    whole_.text.append(text).append(kRestOfName);
  }

  std::vector<Token> run() {
    using Kind = syntax::Token::Kind;
    syntax::Lexer lexer(whole_.text, whole_.whole(), syntax::any_xml());
    while (!lexer.is_done()) {
      const syntax::Token token = lexer.next();
      markup_ = token.text;
      if (offset_of(markup_) > text_.size() ||
          (token.is_cut && (token.kind == Kind::Comment || token.kind == Kind::Cdata)))
        break;
      if (token.is_tag()) add_tag(token, lexer.attributes());
      if (token.kind == Kind::Declaration) add_declaration(token);
      if (token.kind == Kind::Text || token.kind == Kind::Reference) add_references(token.text);
    }
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - whole_.text.data());
  }

  /// The same part of the text as it was given.
  [[nodiscard]] std::string_view own(std::string_view part) const {
    return part.empty() && part.data() == nullptr
               ? part
               : text_.substr(std::min(offset_of(part), text_.size()), part.size());
  }

  void add(Role role, std::string_view name, std::string_view element = {},
           std::string_view attribute = {}) {
    if ((name.empty() && role != Role::Value) || offset_of(name) > text_.size()) return;
    tokens_.push_back({role, offset_of(name), own(name), offset_of(markup_),
                       offset_of(markup_) + own(markup_).size(), own(element), own(attribute)});
  }

  static std::string_view word_at(std::string_view text, std::size_t at) {
    return text.substr(at, Naming::xml().token_length(text.substr(at)));
  }

  /// With `others`, the rest of its words too.
  void add_references(std::string_view text, std::optional<Role> others = std::nullopt) {
    for (std::size_t at = 0; (at = others ? at : find_any<'&', '%'>(text, at)) < text.size();) {
      const char sign = text[at];
      const bool has_sign = sign == '&' || sign == '%' || sign == '#';
      const std::string_view word = word_at(text, at + (has_sign ? 1 : 0));
      if (sign == '&' || (sign == '%' && is_in_dtd_))
        add(sign == '&' ? Role::GeneralReference : Role::ParameterReference, word);
      if (!has_sign && others) add(*others, word);
      at += std::max<std::size_t>(word.size() + (has_sign ? 1 : 0), 1);
    }
  }

  void add_tag(const syntax::Token& tag, std::span<const StartTag::Attribute> attributes) {
    add(tag.kind == syntax::Token::Kind::EndTag ? Role::EndTag : Role::StartTag, tag.name);
    is_in_dtd_ = is_in_dtd_ && offset_of(tag.name) + tag.name.size() > text_.size();
    for (const StartTag::Attribute& attribute : attributes) {
      add(Role::Attribute, attribute.name, tag.name);
      add_references(attribute.value);
      if (attribute.value.data() != attribute.name.data() && tokens_.back().end() < text_.size())
        add(Role::Value, attribute.value, tag.name, attribute.name);
    }
  }

  void add_declaration(const syntax::Token& declaration) {
    DeclarationState state(upper(declaration.name));
    const bool was_in_dtd = std::exchange(is_in_dtd_, true);
    const std::vector<std::string_view> parts =
        syntax::parts_of_declaration(declaration.text, Naming::xml(), syntax::Comments::PassOver);
    std::string_view name;
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const std::string_view part = parts[i];
      const bool is_word = Naming::xml().token_length(part) > 0;
      const bool is_referred_to =
          is_word && parts[i - 1] == "%" && parts[i - 1].end() == part.begin();
      if (is_quote(part.front()) && state.is_external) {
        add(Role::Identifier, part.substr(1, part.size() - std::min<std::size_t>(part.size(), 2)),
            declaration.name, name);
      } else if (is_quote(part.front())) {
        add_references(part, state.subject == Role::DeclaredParameter && !state.has_keyword
                                 ? std::optional(Role::ElementInModel)
                                 : std::nullopt);
      } else if (is_referred_to || (is_word && state.expects_name())) {
        add(is_referred_to ? Role::ParameterReference : state.role(), part, declaration.name);
        if (!is_referred_to && name.empty()) name = part;
        state.has_subject = state.has_subject || state.groups == 0;
      } else {
        if (part.starts_with('#')) add(Role::Keyword, part, declaration.name);
        state.pass(part, is_word, is_space(peek(whole_.text, offset_of(part) + 1)));
      }
    }
    is_in_dtd_ = was_in_dtd || declaration.text.ends_with('[');
  }

  std::string_view text_;
  Source whole_;
  bool is_in_dtd_;
  std::string_view markup_;  // The token in hand.
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokens_of(std::string_view text, FileKind kind) {
  return NameFinder(text, kind).run();
}

std::optional<Token> token_at(std::string_view text, FileKind kind, std::size_t offset) {
  const std::vector<Token> tokens = tokens_of(text, kind);
  const auto found = std::ranges::find_if(tokens, [&](const Token& token) {
    return token.begin <= offset && offset <= token.end() && !token.name.empty();
  });
  return found == tokens.end() ? std::nullopt : std::optional(*found);
}

}  // namespace dtdcheck::core::lsp
