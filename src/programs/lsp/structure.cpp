// A file's outline, its folds, and the ranges around a place.
#include <algorithm>

#include "programs/lsp/elements.hpp"
#include "programs/lsp/question.hpp"
#include "syntax/lexer.hpp"

namespace dtdcheck::core::lsp {
namespace {

/// As the protocol numbers them.
enum class SymbolKind : int {
  Namespace = 3,
  Class = 5,
  Property = 7,
  Interface = 11,
  Variable = 13,
  Constant = 14
};

struct Heading {
  SymbolKind kind;
  const char* detail;
  const char* sign;
};

std::optional<Heading> heading_for(Name::Role role) {
  switch (role) {
    case Name::Role::DeclaredElement:
      return Heading{SymbolKind::Class, "element", ""};
    case Name::Role::AttlistElement:
      return Heading{SymbolKind::Property, "attributes", ""};
    case Name::Role::DeclaredParameter:
      return Heading{SymbolKind::Variable, "parameter entity", "%"};
    case Name::Role::DeclaredGeneral:
      return Heading{SymbolKind::Constant, "entity", "&"};
    case Name::Role::DeclaredNotation:
      return Heading{SymbolKind::Interface, "notation", ""};
    default:
      return std::nullopt;
  }
}

Extent extent_of(const Question& question, std::string_view part) {
  return {question.text->offset_of(part), question.text->offset_of(part) + part.size()};
}

Json symbol_of(const Question& question, const std::string& name, const Heading& heading,
               Extent whole, Extent own) {
  const Json range = question.text->range(whole.begin, whole.end);
  Json symbol{{"name", name}, {"kind", static_cast<int>(heading.kind)}};
  symbol.update(question.client.nests_symbols
                    ? Json{{"detail", heading.detail},
                           {"range", range},
                           {"selectionRange", question.text->range(own.begin, own.end)}}
                    : Json{{"location",
                            {{"uri", question.buffers.uri_of(question.path)}, {"range", range}}}});
  return symbol;
}

std::vector<ElementNode> elements_in(const Question& question) {
  return question.kind == FileKind::Dtd ? std::vector<ElementNode>()
                                        : elements_of(question.text->view(), question.type);
}

/// Those with titles, and the outermost.
void add_titled_elements(const Question& question, Json& symbols) {
  constexpr std::size_t kDeepest = 50;
  std::vector<std::pair<std::size_t, Json*>> open;  // With their ends.
  for (const ElementNode& element : elements_in(question)) {
    while (!open.empty() && open.back().first < element.end) open.pop_back();
    const std::string title = title_at(
        question.text->view().substr(element.start_tag.end, element.end - element.start_tag.end),
        question.setting);
    if ((!open.empty() && (title.empty() || is_title_holder(element.name))) ||
        open.size() == kDeepest)
      continue;
    const std::string name(element.name);
    Json& siblings = open.empty() || !question.client.nests_symbols
                         ? symbols
                         : (*open.back().second)["children"];
    siblings.push_back(symbol_of(question, title.empty() ? name : title,
                                 {SymbolKind::Namespace, title.empty() ? "" : name.c_str(), ""},
                                 {element.start_tag.begin, element.end}, element.start_tag));
    open.emplace_back(element.end, &siblings.back());
  }
}

}  // namespace

Json outline(const Question& question) {
  Json symbols = Json::array();
  for (const Name& name : question.names()) {
    if (const std::optional<Heading> heading = heading_for(name.role))
      symbols.push_back(symbol_of(question, heading->sign + std::string(name.text), *heading,
                                  extent_of(question, name.markup),
                                  extent_of(question, name.text)));
  }
  add_titled_elements(question, symbols);
  return symbols;
}

Json find_folds(const Question& question) {
  const Text& text = *question.text;
  Json folds = Json::array();
  // An end tag stays in sight, if it starts its line.
  const auto fold = [&](std::size_t begin, std::size_t end, bool is_comment) {
    const Json first = text.position(begin)["line"];
    const Json last = text.position(end)["line"];
    if (last <= first || (!folds.empty() && folds.back()["startLine"] == first)) return;
    folds.push_back({{"startLine", first}, {"endLine", last}});
    if (is_comment) folds.back()["kind"] = "comment";
  };
  for (const ElementNode& element : elements_in(question))
    fold(element.start_tag.begin,
         element.end_tag ? text.view().find_last_not_of(" \t\r\n", element.end_tag->begin - 1)
                         : element.end,
         false);
  Lexer lexer(text.view(), question.setting, Expecting::Anything);
  for (std::size_t at = 0; !lexer.is_done();) {
    using Kind = Token::Kind;
    const Token token = lexer.next();
    if (token.kind == Kind::Comment || token.kind == Kind::Declaration || token.kind == Kind::Cdata)
      fold(at, at + token.text.size(), token.kind == Kind::Comment);
    at += token.text.size();
  }
  return folds;
}

Json find_selections(const Question& question, const Json& positions) {
  constexpr std::size_t kMostRanges = 100;
  const std::vector<ElementNode> elements = elements_in(question);
  const std::vector<Name> names = question.names();
  Json all = Json::array();
  for (const Json& position : positions) {
    const std::size_t offset = question.text->offset_at(position);
    std::vector<Extent> around;  // The outermost first.
    const auto add = [&](Extent extent) {
      const bool is_inside =
          around.empty() || (around.back().holds(extent.begin) && around.back().holds(extent.end) &&
                             extent.end - extent.begin < around.back().end - around.back().begin);
      if (extent.holds(offset) && is_inside) around.push_back(extent);
    };
    for (const ElementNode& element : elements) {
      if (offset == element.end) continue;
      add({element.start_tag.begin, element.end});
      add({element.start_tag.end, element.end_tag ? element.end_tag->begin : element.end});
    }
    for (const Name& name : names) {
      if (name.text.empty() || !extent_of(question, name.text).holds(offset)) continue;
      add(extent_of(question, name.markup));
      add(extent_of(question, name.text));
    }
    if (around.empty()) around.push_back({offset, offset});
    Json selection;
    for (const Extent& extent : std::span(around).last(std::min(around.size(), kMostRanges))) {
      Json inner{{"range", question.text->range(extent.begin, extent.end)}};
      if (!selection.is_null()) inner["parent"] = std::move(selection);
      selection = std::move(inner);
    }
    all.push_back(std::move(selection));
  }
  return all;
}

Json find_both_tags(const Question& question) {
  const Text& text = *question.text;
  for (const ElementNode& element : elements_in(question)) {
    if (!element.end_tag) continue;
    const Extent first{element.start_tag.begin + 1,
                       element.start_tag.begin + 1 + element.name.size()};
    const Extent second{element.end_tag->begin + 2,
                        element.end_tag->begin + 2 + element.name.size()};
    if ((first.holds(question.offset) || second.holds(question.offset)) &&
        second.end <= text.view().size() &&
        Naming::xml().name_at(text.view(), second.begin) == element.name)
      return {
          {"ranges", {text.range(first.begin, first.end), text.range(second.begin, second.end)}},
          {"wordPattern", R"([^\s<>/="']+)"}};
  }
  return nullptr;
}

}  // namespace dtdcheck::core::lsp
