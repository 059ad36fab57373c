// A DTD's reference: all its pages in one file, with an index and a front page.
#include <fmt/format.h>

#include <algorithm>

#include "base/resolve/identifier.hpp"
#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/explain/formats.hpp"
#include "report/explain/pages.hpp"
#include "report/explain/reference_script.hpp"
#include "report/explain/reference_style.hpp"

namespace dtdcheck::core {
namespace {

using Groups = std::map<std::string, Topics>;

std::size_t topic_count(const Groups& groups) {
  std::size_t count = 0;
  for (const auto& entry : groups) count += entry.second.size();
  return count;
}

std::string fold_group(std::string_view name, std::size_t count, std::string_view html,
                       bool is_open) {
  return folded(fmt::format("{} <small>{}</small>", escape_markup(printable(name)), count), html,
                is_open);
}

/// The group without a name stands loose, after the folded ones.
std::string fold_groups(const Groups& groups) {
  std::string html;
  for (const auto& [name, topics] : groups) {
    if (groups.size() == 1) return links_to(topics);
    if (!name.empty()) html += fold_group(name, topics.size(), links_to(topics), false);
  }
  return groups.contains("") ? html + links_to(groups.at("")) : html;
}

std::string index_part(std::string_view heading, const Groups& groups, bool is_open) {
  return groups.empty() ? ""
                        : fold_group(heading, topic_count(groups), fold_groups(groups), is_open);
}

std::string front_page(std::span<const Explanation> explanations, const ElementGraph& element_graph,
                       const Groups& modules, const Dtd& dtd, const std::string& title) {
  Topics roots;
  Topics ambiguous;
  Topics unprefixed;
  for (const Explanation& explanation : explanations) {
    const Topic topic = HtmlParts::topic_of(*explanation.element);
    if (!explanation.conflicts.empty()) ambiguous.push_back(topic);
    if (prefix_of(topic.name).empty()) unprefixed.push_back(topic);
    if (std::ranges::all_of(element_graph.parents_of(explanation.element->symbol),
                            [&](Symbol parent) { return parent == explanation.element->symbol; }))
      roots.push_back(topic);
  }
  const bool has_modules = modules.size() > 1;
  return fmt::format(
      "<section id=\"home\" tabindex=\"-1\">\n<p id=\"missing\" role=\"alert\" hidden></p>\n"
      "<h2>{}</h2>\n<p>This {} DTD declares {}. {}</p>\n"
      "<div class=\"ambiguous\">{}</div>\n{}{}{}{}"
      "<p class=\"for-screen\"><a href=\"#all\">Show all pages together</a>, to print "
      "them.</p>\n</section>\n",
      title, dtd.dialect->is_xml() ? "XML" : "SGML", count_of(explanations.size(), "element"),
      ambiguous.empty() ? "No model is ambiguous." : "", listing("Ambiguous models", ambiguous),
      listing("Elements that no other holds", roots),
      listing("Elements that may hold any other", topics_of(element_graph.holding_any, dtd)),
      has_modules ? listing("Elements from A to Z", unprefixed) : "",
      has_modules ? "<h3>Elements by module</h3>\n" + fold_groups(modules) : "");
}

}  // namespace

std::string reference_html(const Dtd& dtd, std::span<const Explanation> explanations,
                           const std::string& input) {
  const HtmlParts parts(dtd, HtmlParts::Names::Linked, input);
  const ElementGraph element_graph(dtd);
  const EntityReach reach(dtd);
  Chapter elements;
  Groups modules;
  for (const Explanation& explanation : explanations) {
    const Topic topic = HtmlParts::topic_of(*explanation.element);
    elements.pages += element_page(explanation, element_graph, reach, parts);
    elements.groups[prefix_of(topic.name)].push_back(topic);
    modules[parts.file_of(explanation.element->written)].push_back(topic);
  }
  // A reader knows an element's prefix, and must guess its module.
  if (elements.groups.size() == 1) elements.groups = modules;
  const Chapter attributes = attribute_pages(dtd, parts);
  const Chapter general = general_entity_pages(dtd, parts);
  const Chapter parameter = parameter_entity_pages(dtd, reach, parts);
  const std::string title = escape_markup(printable(file_name_of(input)));
  const std::string index = fmt::format(
      R"(<nav aria-label="Index">
<a class="skip" href="#home">Skip the index</a>
<h1><a href="#home">{}</a></h1>
<input id="search" type="search" placeholder="Press / to search" aria-label="Search names, values and comments" autocapitalize="off" autocomplete="off" hidden>
<p id="status" role="status"></p>
<div id="results" hidden></div>
<div id="index">{}{}{}{}</div>
</nav>
<a id="back" href="#search">Index</a>
)",
      title, index_part("Attributes", attributes.groups, false),
      index_part("General entities", general.groups, false),
      index_part("Parameter entities", parameter.groups, false),
      index_part("Elements", elements.groups, true));
  return HtmlParts::page(
      file_name_of(input), kReferenceStyle,
      fmt::format("{}<main id=\"all\">\n{}{}{}{}{}</main>\n{}", index, elements.pages,
                  attributes.pages, general.pages, parameter.pages,
                  front_page(explanations, element_graph, modules, dtd, title), kReferenceScript));
}

}  // namespace dtdcheck::core
