#include "programs/lsp/elements.hpp"

#include <algorithm>

#include "base/text/encoding.hpp"
#include "base/text/wording.hpp"
#include "repair/content/plan.hpp"

namespace dtdcheck::core::lsp {
namespace {

std::string_view from_first_tag(std::string_view text, const Declared& declared) {
  for (Lexer lexer(text, declared, Expecting::Anything); !lexer.is_done();) {
    if (const Token token = lexer.next(); token.is_tag()) return {token.text.begin(), text.end()};
  }
  return text.substr(text.size());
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
  using repair::Change;
  using repair::kNoItem;
  const std::string_view content = from_first_tag(text, Declared(*type.dtd->dialect));
  const Dtd* models = type.is_usable() ? type.dtd.get() : nullptr;
  const repair::Chunk chunk{.text = content,
                            .where = nowhere(content),
                            .setting = {type.entities(), models},
                            .outside = repair::Chunk::Outside::Content,
                            .most_tokens = 2'000'000};
  repair::LexedChunk lexed(chunk);
  repair::ContentAutomaton automaton(models);
  const repair::Plan plan = plan_repairs(lexed, automaton, repair::Nesting::MayBeBroken);
  std::vector<bool> is_no_start(lexed.size() + 1);
  for (const repair::Repair& repair : plan.repairs) {
    for (const Change& change :
         repair.is_to_nesting() ? std::span(repair.changes) : std::span<const Change>()) {
      if (!change.is_insertion() && change.kind != Change::Kind::Rename)
        is_no_start[change.at] = true;
    }
  }
  const auto extent_of = [&](repair::ItemIndex item) {
    const std::size_t begin = offset_in(text, lexed[item].text);
    return Extent{begin, begin + lexed[item].text.size()};
  };
  std::vector<ElementNode> elements;
  for (repair::ItemIndex item = 0; item < lexed.size(); ++item) {
    if (!lexed[item].is_element() || is_no_start[item]) continue;
    const repair::Place& place = plan.places[item];
    const bool is_closed =
        lexed[item].kind == repair::Item::Kind::Start && place.end_tag != kNoItem;
    const repair::ItemIndex after = std::clamp(place.after, item + 1, lexed.size());
    elements.push_back({lexed.tokens[lexed[item].token].name, extent_of(item),
                        is_closed ? std::optional(extent_of(place.end_tag)) : std::nullopt,
                        extent_of(after - 1).end});
  }
  return elements;
}

std::string title_at(std::string_view text, const Declared& declared) {
  using Kind = Token::Kind;
  constexpr std::size_t kReach = 2000;
  text = text.substr(0, whole_characters(text.substr(0, kReach)));
  Lexer lexer(text, declared, Expecting::Anything);
  std::string words;
  std::optional<Tree> title;
  for (bool is_in_label = false; !lexer.is_done();) {
    const Token token = lexer.next();
    if (title) {
      title->add(token);
      if (token.kind == Kind::Text || token.kind == Kind::Reference) words += token.text;
      // SGML may leave its end tag out.
      if (title->top().depth == 0 || title->nodes.back().role == Tree::Node::Role::Ignored ||
          words.find("\n\n") != npos)
        break;
    } else if (token.kind == Kind::StartTag && is_title(token.name)) {
      title.emplace(declared.dialect().naming).add(token);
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
