// The tokens of a chunk of content, and among them the items that decide its structure: tags, and
// the runs of text between them.
#pragma once

#include <span>
#include <unordered_map>

#include "dtd/least_markup.hpp"
#include "dtd/setting.hpp"
#include "syntax/events.hpp"
#include "syntax/tree.hpp"

namespace dtdcheck::core::repair {

/// An item's place in its chunk.
using ItemIndex = std::uint32_t;
inline constexpr ItemIndex kNoItem = UINT32_MAX;
inline constexpr Symbol kNoName{UINT32_MAX};

struct Item {
  enum class Kind : std::uint8_t {
    Start,
    Empty,
    End,
    Text,
    Opaque,  ///< A reference, or an unfinished tag, that may stand for any content.
    Finish,  ///< The end of the whole text.
  };

  [[nodiscard]] bool is_element() const { return kind == Kind::Start || kind == Kind::Empty; }
  [[nodiscard]] bool starts_line() const { return indent != kInLine; }

  static constexpr std::uint16_t kInLine = UINT16_MAX;

  Kind kind = Kind::Text;
  bool stands_for_others = false;  ///< As an include does, even without --xinclude.
  std::uint16_t indent = kInLine;
  Symbol symbol = kText;    ///< A name that the DTD lacks has one beyond the DTD's.
  std::uint32_t token = 0;  ///< The first.
  std::string_view text;    ///< Without the white space around it.
  bool is_broken = false;   ///< A tag in it, or what looks like one, has an error.
};

constexpr Item::Kind kind_of_tag(Token::Kind tag) {
  if (tag == Token::Kind::EndTag) return Item::Kind::End;
  return tag == Token::Kind::EmptyTag ? Item::Kind::Empty : Item::Kind::Start;
}

/// A chunk of a document or an entity, and where it stands.
struct Chunk {
  enum class Outside : std::uint8_t { BeforeRoot, AfterRoot, Content };

  std::string_view text;
  Span where;
  Setting setting;
  std::vector<OpenTag> open{};  ///< At its start, the innermost last.
  /// What is around the elements that it may close: those of `open` from `floor` on.
  Outside outside = Outside::BeforeRoot;
  std::size_t floor = 0;
  bool is_last = true;      ///< Its file or entity ends with it.
  bool is_settled = false;  ///< Though it is not the last, nothing after it will be read.
  std::optional<std::string> root{};
  std::size_t most_tokens = 100'000;
  std::int64_t most_work = INT64_MAX;  ///< For the plan of its repairs.
  ErrorRange advised{};                ///< Those of its errors that get a search, even beyond that.
};

class LexedChunk {
 public:
  /// It may end before the text does, so that its size is bounded. With a `focus`, the offset of a
  /// start tag in well-formed text, it ends soon after that element, or with the first.
  explicit LexedChunk(const Chunk& chunk, std::optional<std::size_t> focus = std::nullopt);

  /// Reads the text again, with these parts of it as they were meant.
  void correct(std::vector<Correction> corrections);

  const Item& operator[](ItemIndex item) const { return items[item]; }
  [[nodiscard]] ItemIndex size() const { return narrow(items.size()); }
  [[nodiscard]] Span span_of(std::string_view part) const {
    return chunk.where.part(chunk.text, part);
  }
  [[nodiscard]] std::span<const StartTag::Attribute> attributes_of(std::uint32_t token) const {
    return std::span(attributes_)
        .subspan(attribute_starts_[token], attribute_starts_[token + 1] - attribute_starts_[token]);
  }
  /// The first that ends after this offset in its source.
  [[nodiscard]] ItemIndex item_at(std::size_t offset) const;
  [[nodiscard]] Symbol symbol_of(std::string_view name);
  /// Those that the DTD declares, or without one, those that the text uses.
  [[nodiscard]] const std::vector<std::string_view>& known_names() const;
  [[nodiscard]] std::optional<Symbol> find_symbol(std::string_view known_name) const;
  /// Whether a part of the text starts with a token, or inside plain text.
  [[nodiscard]] bool can_start_token(std::string_view part) const;
  /// As the text first spells it, or else as the DTD does, in the case of the text's other names.
  [[nodiscard]] std::string_view name_of(Symbol symbol) const;
  /// Null unless it is declared.
  [[nodiscard]] const Element* element(Symbol name) const {
    return chunk.setting.element(name_of(name));
  }
  /// For a message: `<name>`, or "the text".
  [[nodiscard]] std::string describe(Symbol name) const;
  [[nodiscard]] std::string end_tag(Symbol name) const;
  /// With its required attributes. Nothing if one of those needs a value that cannot be made up.
  [[nodiscard]] std::optional<std::string> start_tag(Symbol name) const;
  /// The least that is a valid element. Nothing also if that would be large.
  [[nodiscard]] std::optional<std::string> skeleton(Symbol name, LeastMarkup& least) const;
  /// An item, or a start tag with attributes as far as the end of its name.
  [[nodiscard]] Span head_of(ItemIndex item) const;
  [[nodiscard]] bool is_xml() const { return chunk.setting.dialect().is_xml(); }
  /// With the elements that it may close, and no nodes.
  [[nodiscard]] Tree tree_at_start() const;
  /// For such a tree, once it has taken some tokens.
  [[nodiscard]] bool has_had_root(const Tree& tree) const {
    return chunk.outside == Chunk::Outside::AfterRoot || tree.has_elements();
  }
  /// The white space before a part of the text, from the line break on if there is one.
  [[nodiscard]] std::string_view space_before(std::string_view part) const;

  const Chunk& chunk;
  std::vector<Token> tokens;
  std::vector<Item> items;
  std::vector<std::pair<std::uint32_t, Diagnostic>>
      errors;  ///< Within tokens, each with its token.

 private:
  void lex();
  void add_item(const Token& token);
  [[nodiscard]] std::optional<Item::Kind> kind_of(const Token& token) const;

  std::optional<std::size_t> focus_;
  std::vector<Correction> corrections_;
  mutable std::vector<std::string_view> known_names_;
  mutable std::unordered_map<Symbol, std::string> respelt_;
  std::vector<StartTag::Attribute> attributes_;
  std::vector<std::uint32_t> attribute_starts_{0};
  NameTable<Symbol> unknown_;
  std::vector<std::string_view> spellings_;  // By symbol.
  std::string scratch_;
};

}  // namespace dtdcheck::core::repair
