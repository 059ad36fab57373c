#include "lsp/elements.hpp"

#include <algorithm>

#include "markup/misc_markup.hpp"
#include "syntax/plan.hpp"
#include "text/encoding.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core::lsp {
namespace {

std::size_t start_of_content(std::string_view text) {
  syntax::Lexer lexer(text, nowhere(text), syntax::any_xml());
  std::size_t at = 0;
  for (syntax::Token token; !lexer.is_done() && !(token = lexer.next()).is_tag();)
    at += token.text.size();
  return at;
}

bool is_title(std::string_view name) {
  return std::ranges::any_of(
      std::array{"title", "head", "article-title", "refentrytitle", "glossterm", "term", "heading"},
      [&](std::string_view title) { return equal_ignoring_case(name, title); });
}

}  // namespace

bool is_title_holder(std::string_view name) {
  return name.ends_with("info") || name == "title-group" || name == "caption" || name == "refmeta";
}

std::vector<ElementNode> elements_of(std::string_view text, const DocumentType& type) {
  using syntax::Change;
  using syntax::kNoItem;
  const std::string_view content = text.substr(start_of_content(text));
  const Dtd* models = type.is_usable() ? type.dtd.get() : nullptr;
  const syntax::Chunk chunk{.text = content,
                            .where = nowhere(content),
                            .setting = {type.entities(), models},
                            .outside = syntax::Chunk::Outside::Content,
                            .is_placeholder = may_be_xinclude,
                            .most_tokens = 2'000'000};
  syntax::LexedChunk lexed(chunk);
  syntax::ContentAutomaton automaton(models);
  const syntax::Plan plan = plan_repairs(lexed, automaton, syntax::Nesting::MayBeBroken);
  std::vector<bool> is_no_start(lexed.size() + 1);
  for (const syntax::Repair& repair : plan.repairs) {
    for (const Change& change :
         repair.is_to_nesting() ? std::span(repair.changes) : std::span<const Change>()) {
      if (!change.is_insertion() && change.kind != Change::Kind::Rename)
        is_no_start[change.at] = true;
    }
  }
  const auto extent_of = [&](syntax::ItemIndex item) {
    const auto begin = static_cast<std::size_t>(lexed[item].text.data() - text.data());
    return Extent{begin, begin + lexed[item].text.size()};
  };
  std::vector<ElementNode> elements;
  for (syntax::ItemIndex item = 0; item < lexed.size(); ++item) {
    if (!lexed[item].is_element() || is_no_start[item]) continue;
    const syntax::Place& place = plan.places[item];
    const bool is_closed =
        lexed[item].kind == syntax::Item::Kind::Start && place.end_tag != kNoItem;
    const syntax::ItemIndex after = std::clamp(place.after, item + 1, lexed.size());
    elements.push_back({lexed.tokens[lexed[item].token].name, extent_of(item),
                        is_closed ? std::optional(extent_of(place.end_tag)) : std::nullopt,
                        extent_of(after - 1).end});
  }
  return elements;
}

std::string title_at(std::string_view text) {
  using Kind = syntax::Token::Kind;
  constexpr std::size_t kReach = 2000;
  text = text.substr(0, whole_characters(text.substr(0, kReach)));
  syntax::Lexer lexer(text, nowhere(text), syntax::any_xml());
  std::string words;
  std::size_t depth = 0;  // Inside the title.
  for (bool is_in_label = false; !lexer.is_done();) {
    const syntax::Token token = lexer.next();
    if (depth > 0) {
      if (token.kind == Kind::Text || token.kind == Kind::Reference) words += token.text;
      if (token.kind == Kind::StartTag) ++depth;
      // SGML may leave its end tag out.
      if ((token.kind == Kind::EndTag && --depth == 0) || words.find("\n\n") != npos) break;
    } else if (token.kind == Kind::StartTag && is_title(token.name)) {
      depth = 1;
    } else if (token.name == "label") {
      is_in_label = token.kind == Kind::StartTag;
    } else if (!is_in_label && (token.kind == Kind::EndTag ||
                                (token.kind == Kind::StartTag && !is_title_holder(token.name)) ||
                                (token.kind == Kind::Text && !trim(token.text).empty()))) {
      break;
    }
  }
  return abridge(collapse_space(words));
}

}  // namespace dtdcheck::core::lsp
