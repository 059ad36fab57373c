#include <fmt/core.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/explain/article.hpp"
#include "report/explain/formats.hpp"
#include "report/explain/railroad.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kPageStyle =
    R"(:root{color-scheme:light dark;--paper:#fff;--ink:#1f2328;--shade:#f3f5f7;--link:#0b57d0;--bad:#b3261e}
@media(prefers-color-scheme:dark){:root{--paper:#15191e;--ink:#e6edf3;--shade:#212831;--link:#8ab4f8;--bad:#ff8a80}}
body{font:16px/1.5 system-ui,sans-serif;background:var(--paper);color:var(--ink);max-width:58rem;margin:2rem auto;padding:0 1rem;overflow-wrap:anywhere}
a{color:var(--link)}
h2{border-top:1px solid #8886;padding-top:1rem;margin-top:2.5rem}
pre{background:var(--shade);padding:.7rem 1rem;border-radius:6px;overflow-x:auto;font-size:13px}
figure{margin:1rem 0;overflow-x:auto}
nav a{margin-right:.6em;white-space:nowrap}
th,td{text-align:left;vertical-align:top;padding:.2rem 1rem .2rem 0;border-bottom:1px solid #8884}
th{font-weight:normal;width:35%}
.ambiguous{color:var(--bad);font-weight:bold}
)";

struct BlockAsHtml {
  std::string operator()(const block::Heading& heading) const {
    return fmt::format("<h3>{}</h3>\n", escape_markup(heading.text));
  }
  std::string operator()(const block::Paragraph& paragraph) const {
    return fmt::format("<p>{}</p>\n", escape_markup(paragraph.text));
  }
  std::string operator()(const block::Code& code) const {
    return fmt::format("<pre>{}</pre>\n", escape_markup(code.text));
  }
  std::string operator()(const block::Places& places) const {
    return (*this)(block::Code{render_excerpts(*places.diagnostic, Colour::Off)});
  }
  std::string operator()(const block::Picture& picture) const {
    return fmt::format("<figure>{}</figure>\n", draw_railroad(*picture.model, dtd.speller(),
                                                              picture.marked, SvgUse::InPage));
  }
  std::string operator()(const block::Table& table) const {
    std::string html = "<table>\n";
    for (const auto& [place, names] : table.rows)
      html += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", escape_markup(place),
                          escape_markup(names));
    return html + "</table>\n";
  }

  const Dtd& dtd;
};

std::string source_html(const Element& element) {
  const Span written = trace(element.written).written;
  const std::string_view before = written.source->whole().part(0, written.begin).text();
  std::string text(written.text());
  std::erase(text, '\r');
  const std::string file =
      written.source->path.empty() ? "the internal subset" : printable(written.source->path);
  return fmt::format("<p>Declared in {}, line {}:</p>\n<pre>{}</pre>\n", escape_markup(file),
                     1 + std::ranges::count(before, before.find('\n') == npos ? '\r' : '\n'),
                     escape_markup(text));
}

std::string link_to(const Explanation& explanation) {
  return fmt::format(R"(<a href="#e{}"{}>{}</a> )", index_of(explanation.element->symbol),
                     explanation.conflicts.empty() ? "" : R"( class="ambiguous")",
                     escape_markup(explanation.element->name()));
}

std::string contents_html(std::span<const Explanation> explanations) {
  std::string all;
  std::string ambiguous;
  for (const Explanation& explanation : explanations) {
    all += link_to(explanation);
    if (!explanation.conflicts.empty()) ambiguous += link_to(explanation);
  }
  return fmt::format(
      "<nav><p>{}</p>\n<details{}><summary>{}</summary>{}</details></nav>\n",
      ambiguous.empty() ? "No model is ambiguous." : "Ambiguous models: " + ambiguous,
      ambiguous.empty() ? " open" : "", count_of(explanations.size(), "element"), all);
}

}  // namespace

std::string explanation_html(std::span<const Explanation> explanations, std::string_view title) {
  std::string html = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}{2}</style>
</head>
<body>
<h1>{0}</h1>
)",
                                 escape_markup(printable(title)), kPageStyle, railroad_style());
  if (explanations.size() != 1) html += contents_html(explanations);
  for (const Explanation& explanation : explanations) {
    const Element& element = *explanation.element;
    html += fmt::format("<section id=\"e{}\">\n<h2>{}</h2>\n{}", index_of(element.symbol),
                        escape_markup(explanation.dtd->tag(element.symbol)), source_html(element));
    for (const Block& block : write_article(explanation))
      html += std::visit(BlockAsHtml{*explanation.dtd}, block);
    html += "</section>\n";
  }
  return html + "</body>\n</html>\n";
}

}  // namespace dtdcheck::core
