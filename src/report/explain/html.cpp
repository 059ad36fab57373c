#include "report/explain/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/resolve/identifier.hpp"
#include "report/escape.hpp"
#include "report/explain/formats.hpp"
#include "report/explain/railroad.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kPageStyle =
    R"(:root{color-scheme:light dark;--paper:#fff;--ink:#1f2328;--faint:#57606a;--shade:#f3f5f7;--link:#0b57d0;--bad:#b3261e}
@media(prefers-color-scheme:dark){:root{--paper:#15191e;--ink:#e6edf3;--faint:#9aa5b1;--shade:#212831;--link:#8ab4f8;--bad:#ff8a80}}
body{font:16px/1.5 system-ui,sans-serif;background:var(--paper);color:var(--ink);margin:0;overflow-wrap:anywhere}
main{max-width:58rem;margin:0 auto;padding:0 1rem 2rem}
a{color:var(--link)}
pre{background:var(--shade);padding:.7rem 1rem;border-radius:6px;overflow-x:auto;font-size:13px}
figure{margin:1rem 0}
figure svg{max-width:100%;height:auto}
table{border-collapse:collapse;width:100%}
th,td{text-align:left;vertical-align:top;padding:.2rem 1rem .2rem 0;border-bottom:1px solid #8884}
tbody th{font-weight:normal;width:30%}
)";

}  // namespace

std::string HtmlParts::page(std::string_view title, std::string_view more_head,
                            std::string_view body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>
{}{}</style>
{}</head>
<body>
{}</body>
</html>
)",
                     escape_markup(printable(title)), kPageStyle, railroad_style(), more_head,
                     body);
}

std::string Topic::id() const {
  constexpr std::array kPrefixes{"e-", "a-", "p-", "g-"};
  return kPrefixes.at(static_cast<std::size_t>(kind)) + escape_markup(name);
}

std::string Topic::label() const {
  constexpr std::array kSigns{"", "@", "%", "&amp;"};
  return kSigns.at(static_cast<std::size_t>(kind)) + escape_markup(name) +
         (kind >= Kind::ParameterEntity ? ";" : "");
}

std::string Topic::link() const { return fmt::format(R"(<a href="#{}">{}</a>)", id(), label()); }

std::string HtmlParts::link(const Element& element) const {
  return names_ == Names::Linked && element.is_declared ? topic_of(element).link()
                                                        : escape_markup(element.name());
}

std::string HtmlParts::prose(std::string_view text) {
  const std::string shown = printable(text);
  std::string html;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = shown.find("http", std::max(at, copied))) != npos; ++at) {
    std::string_view url = std::string_view(shown).substr(at);
    if (!url.starts_with("http://") && !url.starts_with("https://")) continue;
    url = url.substr(0, url.find_first_of(" \"<>"));
    // What ends the sentence is no part of it.
    url = url.substr(0, url.find_last_not_of(url.find('(') == npos ? ".,;:!?')]" : ".,;:!?']") + 1);
    if (url.ends_with("://")) continue;
    html += fmt::format(R"({}<a href="{}" rel="noreferrer">{}</a>)",
                        escape_markup(shown.substr(copied, at - copied)), escape_markup(url),
                        escape_markup(url));
    copied = at + url.size();
  }
  return html + escape_markup(shown.substr(copied));
}

std::string HtmlParts::linked(std::string_view text, bool has_elements) const {
  std::string html;
  for (std::string_view before = " "; !text.empty(); text.remove_prefix(before.size())) {
    const std::string_view part =
        first_part(text, dtd_.dialect->naming, comments_of(*dtd_.dialect));
    const Entity* entity = before == "%" ? dtd_.find_parameter_entity(part) : nullptr;
    const bool may_be_element = has_elements && std::string_view(" \t\n(|,&").find(before) != npos;
    const Element* element = may_be_element ? dtd_.declaration(part) : nullptr;
    if (entity != nullptr || element != nullptr) {
      const Topic topic = entity != nullptr ? Topic{Topic::Kind::ParameterEntity, entity->name()}
                                            : topic_of(*element);
      html += fmt::format(R"(<a href="#{}">{}</a>)", topic.id(), escape_markup(part));
    } else if (is_quote(part.front())) {
      html += escape_markup(part.substr(0, 1)) + linked(inside_of(part), has_elements) +
              escape_markup(part.substr(1 + inside_of(part).size()));
    } else {
      html += escape_markup(part);
    }
    before = part;
  }
  return html;
}

std::string HtmlParts::code(std::string_view text, bool has_elements) const {
  const std::string shown = printable_lines(with_line_feeds(std::string(text)));
  return fmt::format("<pre>{}</pre>\n",
                     names_ == Names::Linked ? linked(shown, has_elements) : escape_markup(shown));
}

std::string HtmlParts::file_of(Span span) const {
  const std::string& path = trace(span).written.source->path;
  const auto [entry, is_new] = file_names_.try_emplace(path);
  if (!is_new) return entry->second;
  const std::string nearby = relative_path(normal_path(path), normal_path(parent_of(input_)));
  return entry->second = path.empty()                          ? "the internal subset"
                         : is_rooted(nearby) || climbs(nearby) ? file_name_of(path)
                                                               : nearby;
}

std::string HtmlParts::place_of(Span span) const {
  const Span written = trace(span).written;
  std::map<std::size_t, TextPosition>& known = positions_[written.source];
  known.try_emplace(0);
  TextPosition position = std::prev(known.upper_bound(written.begin))->second;
  position.pass(
      written.source->whole().text().substr(position.offset, written.begin - position.offset));
  known.emplace(written.begin, position);
  return fmt::format("{}, line {}", escape_markup(printable(file_of(span))), position.line);
}

std::string HtmlParts::source_of(Span written, bool has_elements) const {
  std::string text = with_line_feeds(std::string(trace(written).written.text()));
  std::erase(text, '\r');
  return code(text, has_elements);
}

std::string HtmlParts::declaration(Span written, bool has_elements) const {
  return fmt::format("<p>Declared in {}:</p>\n{}", place_of(written),
                     source_of(written, has_elements));
}

std::string HtmlParts::article(std::span<const Block> blocks) const {
  std::string html;
  for (const Block& block : blocks) html += std::visit(*this, block);
  return html;
}

std::string HtmlParts::operator()(const block::Heading& heading) const {
  return fmt::format("<h3>{}</h3>\n", escape_markup(heading.text));
}

std::string HtmlParts::operator()(const block::Paragraph& paragraph) const {
  return fmt::format("<p>{}</p>\n", escape_markup(paragraph.text));
}

std::string HtmlParts::operator()(const block::Code& code) const {
  return fmt::format("<pre>{}</pre>\n", escape_markup(code.text));
}

std::string HtmlParts::operator()(const block::Places& places) const {
  return (*this)(block::Code{render_excerpts(*places.diagnostic, Colour::Off)});
}

std::string HtmlParts::operator()(const block::Picture& picture) const {
  const Linker target = [this](Symbol name) {
    return dtd_[name].is_declared ? "#" + topic_of(dtd_[name]).id() : "";
  };
  return fmt::format("<figure>{}</figure>\n",
                     draw_railroad(*picture.model, dtd_.speller(), picture.marked, SvgUse::InPage,
                                   names_ == Names::Linked ? target : Linker()));
}

std::string HtmlParts::operator()(const block::Table& table) const {
  std::string html = "<table>\n";
  for (const auto& [place, names] : table.rows)
    html += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", escape_markup(place),
                        escape_markup(names));
  return html + "</table>\n";
}

std::string explanation_html(const Explanation& explanation, std::string_view title) {
  const HtmlParts parts(*explanation.dtd, HtmlParts::Names::Plain, std::string(title));
  const Element& element = *explanation.element;
  return HtmlParts::page(title, {},
                         fmt::format("<main>\n<h1>{}</h1>\n<h2>{}</h2>\n{}{}</main>\n",
                                     escape_markup(printable(title)),
                                     escape_markup(explanation.dtd->tag(element.symbol)),
                                     parts.declaration(element.written, true),
                                     parts.article(write_article(explanation))));
}

}  // namespace dtdcheck::core
