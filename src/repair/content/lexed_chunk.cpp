#include "repair/content/lexed_chunk.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core::repair {

namespace {

bool add_blank_attributes(const Element& element, std::string& markup) {
  for (const Attribute& attribute : element.attributes.all) {
    if (attribute.default_kind != DefaultKind::Required) continue;
    const std::optional<std::string> value = blank_value(attribute);
    if (!value) return false;
    markup += fmt::format(" {}=\"{}\"", attribute.name(), *value);
  }
  return true;
}

}  // namespace

LexedChunk::LexedChunk(const Chunk& part, std::optional<std::size_t> focus)
    : chunk(part), focus_(focus) {
  lex();
}

void LexedChunk::correct(std::vector<Correction> corrections) {
  spellings_.clear();
  unknown_ = {};
  corrections_ = std::move(corrections);
  std::ranges::sort(corrections_, {}, [](const Correction& one) { return one.written.data(); });
  tokens.clear();
  items.clear();
  errors.clear();
  attributes_.clear();
  attribute_starts_.resize(1);
  lex();
}

void LexedChunk::lex() {
  constexpr std::size_t kMostErrors = 8'000;
  Lexer lexer(chunk.text, chunk.where, chunk.setting, corrections_);
  constexpr std::size_t kPastFocus = 2048;
  Tree written(chunk.setting.dialect().naming);
  const Tree::Branch* around_focus = nullptr;
  std::size_t end = SIZE_MAX;
  while (!lexer.is_done() && tokens.size() < chunk.most_tokens && errors.size() < kMostErrors) {
    const Token token = lexer.next();
    add_item(token);
    for (Diagnostic& error : lexer.errors)
      errors.emplace_back(narrow(tokens.size()), std::move(error));
    tokens.push_back(token);
    attributes_.insert(attributes_.end(), lexer.attributes().begin(), lexer.attributes().end());
    attribute_starts_.push_back(narrow(attributes_.size()));
    if (!focus_ || !token.is_tag()) continue;
    const std::size_t offset = span_of(token.text).begin;
    if (offset == focus_) around_focus = &written.top();
    written.add(token);
    if (&written.top() == around_focus) end = std::min(end, offset + kPastFocus);
    if (written.top().depth == 0 || offset >= end) return;
  }
  if (lexer.is_done() && chunk.is_last)
    items.push_back({Item::Kind::Finish, false, Item::kInLine, kNoName, narrow(tokens.size()),
                     chunk.text.substr(chunk.text.size())});
}

std::optional<Item::Kind> LexedChunk::kind_of(const Token& token) const {
  if (token.is_tag()) return kind_of_tag(token.kind);
  switch (token.kind) {
    case Token::Kind::Unfinished:
      return Item::Kind::Opaque;
    case Token::Kind::Cdata:
      return Item::Kind::Text;
    case Token::Kind::Text:
      return trim(token.as_read()).empty() || (!is_xml() && trim(token.text) == "]]>")
                 ? std::nullopt
                 : std::optional(Item::Kind::Text);
    case Token::Kind::Reference: {
      if (token.name.empty() || (is_xml() && predefined_entity(token.name)))
        return Item::Kind::Text;
      const Entity* entity = chunk.setting.entities.find(token.name);
      const bool is_text = entity != nullptr && entity->holds == Entity::Holds::Text;
      return is_text ? Item::Kind::Text : Item::Kind::Opaque;
    }
    default:
      return std::nullopt;
  }
}

void LexedChunk::add_item(const Token& token) {
  const std::optional<Item::Kind> kind = kind_of(token);
  if (!kind) return;
  const std::string_view text =
      token.kind == Token::Kind::Text && !token.is_corrected() ? trim(token.text) : token.text;
  const bool is_broken =
      token.is_broken && !token.is_corrected() && (token.is_tag() || text.starts_with('<'));
  if (kind == Item::Kind::Text && !items.empty() && items.back().kind == Item::Kind::Text) {
    items.back().text = {items.back().text.begin(), text.end()};
    items.back().is_broken = items.back().is_broken || is_broken;
    return;
  }
  Item& item = items.emplace_back(
      Item{*kind, false, Item::kInLine, kText, narrow(tokens.size()), text, is_broken});
  if (token.is_tag()) item.symbol = token.name.empty() ? kNoName : symbol_of(token.name);
  item.stands_for_others =
      item.is_element() && (may_be_xinclude(token.name) || token.name == kProbeName);
  const std::string_view space = space_before(text);
  if (!is_line_end(peek(space, 0)) && space.data() != chunk.text.data()) return;
  constexpr std::size_t kTab = 8;
  std::size_t width = 0;
  for (const char c : space)
    width = is_line_end(c) ? 0 : c == '\t' ? (width / kTab + 1) * kTab : width + 1;
  item.indent = static_cast<std::uint16_t>(std::min<std::size_t>(width, Item::kInLine - 1));
}

std::string_view LexedChunk::space_before(std::string_view part) const {
  const std::size_t end = offset_in(chunk.text, part);
  std::size_t begin = end;
  while (begin > 0 && (chunk.text[begin - 1] == ' ' || chunk.text[begin - 1] == '\t')) --begin;
  if (begin > 0 && chunk.text[begin - 1] == '\n') --begin;
  if (begin > 0 && chunk.text[begin - 1] == '\r') --begin;
  return chunk.text.substr(begin, end - begin);
}

Tree LexedChunk::tree_at_start() const {
  Tree tree(chunk.setting.dialect().naming);
  for (const OpenTag& tag : std::span(chunk.open).subspan(chunk.floor)) tree.start(tag.name, {});
  tree.nodes.clear();
  return tree;
}

ItemIndex LexedChunk::item_at(std::size_t offset) const {
  const auto end_of = [&](const Item& item) {
    return span_of(item.text).end() + (item.kind == Item::Kind::Finish ? 1 : 0);
  };
  return static_cast<ItemIndex>(std::ranges::upper_bound(items, offset, {}, end_of) -
                                items.begin());
}

Symbol LexedChunk::symbol_of(std::string_view name) {
  const Dtd* dtd = chunk.setting.models;
  const NameKey key(chunk.setting.dialect().naming.key(name, scratch_));
  const std::optional<Symbol> known = dtd == nullptr ? std::nullopt : dtd->element_names.find(key);
  const Symbol symbol = known ? *known
                              : Symbol{narrow((dtd == nullptr ? 1 : dtd->elements.size()) +
                                              index_of(unknown_.intern(key).first))};
  if (index_of(symbol) >= spellings_.size()) spellings_.resize(index_of(symbol) + 1);
  if (spellings_[index_of(symbol)].empty()) spellings_[index_of(symbol)] = name;
  return symbol;
}

std::string_view LexedChunk::name_of(Symbol symbol) const {
  if (symbol == kNoName || symbol == kText) return {};
  const bool is_written =
      index_of(symbol) < spellings_.size() && !spellings_[index_of(symbol)].empty();
  if (is_written) return spellings_[index_of(symbol)];
  const auto example = std::ranges::find_if(tokens, &Token::is_tag);
  return respelt_
      .try_emplace(symbol, chunk.setting.dialect().naming.in_case_of(
                               example == tokens.end() ? "" : example->name,
                               (*chunk.setting.models)[symbol].name()))
      .first->second;
}

const std::vector<std::string_view>& LexedChunk::known_names() const {
  const Dtd* dtd = chunk.setting.models;
  if (dtd == nullptr) return spellings_;
  for (const Symbol symbol : known_names_.empty() ? dtd->declaration_order : Word())
    known_names_.push_back((*dtd)[symbol].name());
  return known_names_;
}

std::optional<Symbol> LexedChunk::find_symbol(std::string_view known_name) const {
  if (const Element* declared = chunk.setting.element(known_name)) return declared->symbol;
  const std::optional<Symbol> used =
      chunk.setting.models == nullptr ? unknown_.find(known_name) : std::nullopt;
  return used ? std::optional(Symbol{narrow(1 + index_of(*used))}) : std::nullopt;
}

bool LexedChunk::can_start_token(std::string_view part) const {
  const auto token = std::ranges::upper_bound(tokens, part.data(), {},
                                              [](const Token& one) { return one.text.data(); }) -
                     1;
  return !token->is_corrected() && (token->text.data() == part.data() ||
                                    (token->kind == Token::Kind::Text && !token->is_broken));
}

std::string LexedChunk::describe(Symbol name) const {
  return name == kText ? "the text" : fmt::format("<{}>", abridge(name_of(name)));
}

std::string LexedChunk::end_tag(Symbol name) const { return fmt::format("</{}>", name_of(name)); }

std::optional<std::string> LexedChunk::start_tag(Symbol name) const {
  std::string tag = fmt::format("<{}", name_of(name));
  return element(name) == nullptr || add_blank_attributes(*element(name), tag)
             ? std::optional(tag + '>')
             : std::nullopt;
}

std::optional<std::string> LexedChunk::skeleton(Symbol name, LeastMarkup& least) const {
  constexpr std::size_t kMostElements = 16;
  return least.of((*chunk.setting.models)[name],
                  {[this](const Element& own) { return std::string(name_of(own.symbol)); },
                   add_blank_attributes, [](const Element&) { return ""; }, kMostElements});
}

Span LexedChunk::head_of(ItemIndex item) const {
  const Token& token = tokens[items[item].token];
  return span_of(items[item].is_element() && !token.is_corrected() &&
                         !attributes_of(items[item].token).empty()
                     ? std::string_view(token.text.begin(), token.name.end())
                     : items[item].text);
}

}  // namespace dtdcheck::core::repair
