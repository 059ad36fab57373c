#include "lsp/tokens.hpp"

#include <algorithm>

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

  Role subject;
  bool has_subject;          ///< The name, or the group of names, that it declares.
  bool has_keyword = false;  ///< Such as SYSTEM.
  std::size_t groups = 0;    ///< That are open.
};

class Lexer {
 public:
  Lexer(std::string_view text, FileKind kind) : text_(text), is_in_dtd_(kind == FileKind::Dtd) {}

  std::vector<Token> run() {
    bool ends_in_markup = false;
    while ((at_ = find_any<'<', '&', '%'>(text_, at_)) < text_.size()) {
      const std::size_t first = tokens_.size();
      const std::size_t begin = at_;
      ends_in_markup = !read_markup();
      for (std::size_t i = first; i < tokens_.size(); ++i) {
        tokens_[i].markup_begin = begin;
        tokens_[i].markup_end = at_;
      }
    }
    if (!ends_in_markup && !is_in_dtd_ && (tokens_.empty() || tokens_.back().end() < text_.size()))
      tokens_.push_back({Role::Content, text_.size(), {}, text_.size(), text_.size()});
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] bool has(std::string_view start) const {
    return text_.substr(at_).starts_with(start);
  }
  [[nodiscard]] bool is_at_end() const { return at_ >= text_.size(); }

  /// Here and below, false means that the text ended first.
  bool skip_past(std::string_view closer) {
    const std::size_t end = text_.find(closer, at_);
    at_ = end == npos ? text_.size() : end + closer.size();
    return end != npos;
  }

  std::string_view take_word() {
    const std::string_view word = text_.substr(at_, Naming::xml().token_length(text_.substr(at_)));
    at_ += word.size();
    return word;
  }

  std::string_view take_name(Role role, std::string_view element = {}) {
    const std::size_t begin = at_;
    const std::string_view name = take_word();
    if (!name.empty() || is_at_end()) tokens_.push_back({role, begin, name, 0, 0, element});
    return name;
  }

  void take_reference() {
    const bool is_parameter = text_[at_++] == '%';
    if (!is_parameter || is_in_dtd_)
      take_name(is_parameter ? Role::ParameterReference : Role::GeneralReference);
  }

  /// Goes past `start`, if that comes next.
  bool take(std::string_view start) {
    const bool is_next = has(start);
    at_ += is_next ? start.size() : 0;
    return is_next;
  }

  bool read_markup() {
    if (take("<!--")) return skip_past("-->");
    if (take("<?")) return skip_past(">");
    if (take("<![CDATA[")) return skip_past("]]>");
    if (take("<![")) return true;
    if (take("<!")) return read_declaration();
    if (take("&#")) {
      take_word();
      return !is_at_end();
    }
    if (has("</") || !take("<")) {
      take("</") ? void(take_name(Role::EndTag)) : take_reference();
      return true;
    }
    const std::string_view element = take_name(Role::StartTag);
    is_in_dtd_ = is_in_dtd_ && element.empty() && !is_at_end();
    return element.empty() || read_attributes(element);
  }

  bool read_attributes(std::string_view element) {
    std::string_view attribute;
    while (!is_at_end() && !has("<") && !has(">")) {
      if (is_space(text_[at_])) {
        at_ = skip_space(text_, at_);
        attribute = has("=") ? attribute : take_name(Role::Attribute, element);
      } else if (text_[at_++] == '=') {
        at_ = skip_space(text_, at_);
        read_value(element, attribute);
      }
    }
    return !is_at_end();
  }

  void read_value(std::string_view element, std::string_view attribute) {
    const char quote = peek(text_, at_);
    const std::size_t begin = at_ += is_quote(quote) ? 1U : 0U;
    if (!is_quote(quote)) take_word();
    while (is_quote(quote) && !is_at_end() && text_[at_] != quote && !has("<"))
      has("&") ? take_reference() : void(++at_);
    if (is_at_end() && !tokens_.empty() && tokens_.back().end() == at_) return;
    tokens_.push_back(
        {Role::Value, begin, text_.substr(begin, at_ - begin), 0, 0, element, attribute});
    if (is_quote(quote) && peek(text_, at_) == quote) ++at_;
  }

  void read_literal(bool may_hold_elements) {
    const char quote = text_[at_++];
    while (!is_at_end() && text_[at_] != quote) {
      if (has("%") || has("&")) {
        take_reference();
      } else if (take("#")) {
        take_word();
      } else if (!may_hold_elements || take_name(Role::ElementInModel).empty()) {
        ++at_;
      }
    }
    if (is_at_end() && may_hold_elements) add_empty(Role::ElementInModel);
    at_ = std::min(at_ + 1, text_.size());
  }

  void add_empty(Role role) {
    if (tokens_.empty() || tokens_.back().end() < at_) tokens_.push_back({role, at_, {}});
  }

  bool read_declaration() {
    DeclarationState state(upper(take_word()));
    while (!is_at_end() && !has("<") && !has(">")) {
      if (has("[")) return is_in_dtd_ = true;
      const bool is_plain = !has("#") && !is_quote(text_[at_]);
      read_parameter(state);
      if (is_at_end() && is_plain && state.expects_name()) add_empty(state.role());
    }
    return take(">") || !is_at_end();
  }

  void read_parameter(DeclarationState& state) {
    const char c = text_[at_];
    const bool is_word = Naming::xml().token_length(text_.substr(at_)) > 0;
    if (take("--")) {
      skip_past("--");
    } else if (is_quote(c)) {
      read_literal(state.subject == Role::DeclaredParameter && !state.has_keyword);
    } else if (c == '%' && is_space(peek(text_, at_ + 1)) &&
               state.subject == Role::DeclaredGeneral) {
      ++at_;
      state.subject = Role::DeclaredParameter;
    } else if (c == '%' || (is_word && state.expects_name())) {
      c == '%' ? take_reference() : void(take_name(state.role()));
      state.has_subject = state.has_subject || state.groups == 0;
    } else if (is_word || take("#")) {
      take_word();
      state.has_keyword = true;
    } else {
      ++at_;
      if (c == '(') ++state.groups;
      if (c == ')' && state.groups > 0 && --state.groups == 0) state.has_subject = true;
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
  bool is_in_dtd_;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokens_of(std::string_view text, FileKind kind) {
  return Lexer(text, kind).run();
}

std::optional<Token> token_at(std::string_view text, FileKind kind, std::size_t offset) {
  const std::vector<Token> tokens = tokens_of(text, kind);
  const auto found = std::ranges::find_if(tokens, [&](const Token& token) {
    return token.begin <= offset && offset <= token.end() && !token.name.empty();
  });
  return found == tokens.end() ? std::nullopt : std::optional(*found);
}

}  // namespace dtdcheck::core::lsp
