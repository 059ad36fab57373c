// The declared names that an element's name may stand for: by its spelling, as an abbreviation, or
// because HTML has it.
#include <algorithm>
#include <array>
#include <utility>

#include "base/text/wording.hpp"
#include "dtd/attribute.hpp"
#include "repair/content/candidates.hpp"

namespace dtdcheck::core::repair {
namespace {

/// What DocBook, JATS, DITA, TEI and LinuxDoc call them.
constexpr auto kHtmlNames = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"a", "ulink ext-link xref link uri ref url"},
    {"b strong", "bold b bf emphasis hi"},
    {"i em", "italic i emphasis emph it em hi"},
    {"u", "underline"},
    {"s strike del", "strike line-through"},
    {"tt code", "code literal monospace codeph tt"},
    {"kbd", "userinput keycap"},
    {"var", "replaceable varname"},
    {"sub", "subscript"},
    {"sup", "superscript"},
    {"span", "phrase styled-content named-content ph"},
    {"q", "quote"},
    {"cite", "citetitle"},
    {"br", "break sbr lb newline"},
    {"p", "para simpara"},
    {"pre", "programlisting preformat codeblock screen verb"},
    {"blockquote", "disp-quote lq quote"},
    {"ul", "itemizedlist list itemize"},
    {"ol", "orderedlist list enum"},
    {"li", "listitem list-item item"},
    {"dl", "variablelist def-list descrip"},
    {"dt", "term tag"},
    {"dd", "listitem def"},
    {"h1 h2 h3 h4 h5 h6", "title head bridgehead"},
    {"div section", "section sec sect1 sect2 sect3"},
    {"img", "graphic inline-graphic inlinegraphic image imagedata"},
    {"tr", "row strow"},
    {"td th", "entry cell stentry"},
});

}  // namespace

std::vector<LikelyName> likely_names(Reader& reader, ItemIndex element, const Word& expected) {
  const Item& item = reader.lexed[element];
  const Setting& setting = reader.lexed.chunk.setting;
  std::vector<LikelyName> found;
  if (setting.models == nullptr) return found;
  const auto offer = [&](std::string_view name, Cost cost, Grounds grounds = {}) {
    const Element* meant = setting.element(name);
    if (meant == nullptr || meant->symbol == item.symbol ||
        std::ranges::count(found, meant->symbol, &LikelyName::symbol) > 0)
      return;
    const bool takes_attributes =
        std::ranges::all_of(reader.lexed.attributes_of(item.token), [&](const auto& given) {
          return given.name.empty() || setting.attribute(name, given.name) != nullptr;
        });
    grounds.doubts |= doubt_if(!takes_attributes || !item.text.ends_with('>'), Doubt::OtherName);
    found.push_back({meant->symbol, cost + (takes_attributes ? 0 : kLessLikely), grounds});
  };
  const std::string_view written = reader.lexed.tokens[item.token].name;
  const bool is_declared = reader.automaton.element(item.symbol) != nullptr;
  std::string_view relatives;  // Of the element that HTML has by this name.
  for (const auto& [html, others] : kHtmlNames) {
    for_each_token(html, [&, names = others](std::string_view name) {
      if (equal_ignoring_case(name, written)) relatives = names;
    });
  }
  const bool is_html = !relatives.empty();
  for (const Word* names : {&expected, &setting.models->declaration_order}) {
    NearestName nearest(written);
    for (const Symbol name : is_declared&& names != &expected ? Word() : *names)
      nearest.offer((*setting.models)[name].name());
    for (const std::string& name : nearest.names()) {
      const bool is_best = std::ranges::count(nearest.equally_near(), name) > 0;
      const bool is_case = equal_ignoring_case(name, written);
      offer(name, (is_declared ? kChangeElement : kPlainMistake) + (is_best ? 0 : kLessLikely),
            {is_declared || !(is_case || is_one_key_apart(written, name)) ? RepairKind::Guesswork
             : is_case                                                    ? RepairKind::LetterCase
                                                                          : RepairKind::Spelling,
             doubt_if(is_html && !is_case, Doubt::OtherName)});
    }
  }
  if (is_declared) return found;
  Cost cost = kRenameToRelative;
  if (is_html) for_each_token(relatives, [&](std::string_view other) { offer(other, cost += 2); });
  for (const Symbol symbol : expected) {
    const std::string_view name = (*setting.models)[symbol].name();
    if (written.size() > 2 ? starts_ignoring_case(name, written)
                           : written.size() == name.size() && is_one_key_apart(written, name))
      offer(name, kRenameToRelative + kLessLikely);
  }
  return found;
}

}  // namespace dtdcheck::core::repair
