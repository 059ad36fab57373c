// Any text as tokens which, joined, are that text.
//
// A token with a syntax error comes with one diagnostic for each, whose guess is how the token was
// read. No token depends on what follows it by more than a bounded distance, unless it says so.
#pragma once

#include <span>
#include <vector>

#include "syntax/reference.hpp"
#include "syntax/sgml_tokens.hpp"
#include "syntax/start_tag.hpp"

namespace dtdcheck::core {

struct Token {
  enum class Kind : std::uint8_t {
    Text,
    Reference,
    Unfinished,  ///< The start of a tag that ends its line, and is perhaps only text.
    Cdata,
    Comment,  ///< Or an ignored section.
    Instruction,
    StartTag,
    EmptyTag,  ///< A start tag that no end tag follows.
    EndTag,
    Declaration,  ///< A DOCTYPE ends at its "[".
    Section,      ///< The opening of a marked section.
  };

  [[nodiscard]] bool is_tag() const {
    return kind == Kind::StartTag || kind == Kind::EmptyTag || kind == Kind::EndTag;
  }

  [[nodiscard]] bool is_corrected() const { return !meant.empty(); }
  [[nodiscard]] std::string_view as_read() const { return is_corrected() ? meant : text; }

  Kind kind = Kind::Text;
  bool is_broken = false;
  bool is_cut = false;  ///< More text might have given it another end.
  std::string_view text{};
  std::string_view name{};   ///< Of an element, an entity or a keyword. Empty in `</>`.
  std::string_view meant{};  ///< Of one that is corrected. Its names are then parts of this.
};

/// A part of a text that is to be read as another, which differs from it by one key.
struct Correction {
  std::string_view written;
  std::string meant;
  std::size_t key = 0;  ///< Where they first differ.
  Diagnostic error;
};

/// A declaration is an error in content.
enum class Expecting : std::uint8_t { Content, Anything };

class Lexer {
 public:
  /// `where` is the place of `text`. The corrections are in order.
  Lexer(std::string_view text, Span where, const Declared& declared,
        std::span<const Correction> corrections)
      : text_(text), where_(where), declared_(declared), corrections_(corrections) {}
  /// For a text whose errors are not wanted.
  Lexer(std::string_view text, const Declared& declared, Expecting expecting)
      : text_(text), where_(nowhere(text)), declared_(declared), expecting_(expecting) {}

  [[nodiscard]] bool is_done() const { return at_ == text_.size() && meant_at_ == 0; }
  Token next();

  // Those of the last token.
  std::vector<StartTag::Attribute>& attributes() { return tag_.attributes; }
  std::vector<Diagnostic> errors;

 private:
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] Span here() const { return where_.part(at_, text_.size() - at_); }
  Token read();
  Token read_corrected();
  Token characters();
  Token reference();
  std::optional<Token> stray_doctype();
  Token bare_bracket();
  Token misc();
  Token cdata();
  Token declaration();
  std::optional<Token> xml_tag();
  std::optional<Token> sgml_markup();
  void check_values();
  void check_characters(std::string_view part);
  [[nodiscard]] Span span_of(std::string_view part) const { return where_.part(text_, part); }
  /// False once it has been sought in vain, so that many tokens left open cost one search.
  bool is_ahead(std::string_view closer);

  std::string_view text_;
  Span where_;
  const Declared& declared_;
  Expecting expecting_ = Expecting::Content;
  std::size_t at_ = 0;
  StartTag tag_;
  std::span<const Correction> corrections_;  // Those to come.
  std::size_t meant_at_ = 0;                 // In the first of them.
  std::vector<std::string_view> null_ends_;
  std::vector<std::string_view> missing_closers_;
  bool is_in_character_data_ = false;
};

/// An XML tag that has a syntax error.
struct TagSite {
  std::string_view text;  ///< From the "<" on.
  Span where;
  const Declared& declared;
  Expecting expecting;
};

/// Gives the tag as it is once the guesses of `errors` are made. False if it is more likely text.
[[nodiscard]] bool read_broken_tag(const TagSite& site, StartTag& tag,
                                   std::vector<Diagnostic>& errors);
/// For a tag of the right shape: whether a value has lost its closing quote, and runs on to
/// another's.
[[nodiscard]] bool has_swallowed_a_tag(const StartTag& tag);
void drop_repeated_attributes(StartTag& tag, std::string_view text, Span where,
                              std::vector<Diagnostic>& errors);

}  // namespace dtdcheck::core
