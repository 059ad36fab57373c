// A page for each name of an attribute, which lists its elements by how they define it.
#include <fmt/format.h>

#include <algorithm>

#include "dtd/documentation.hpp"
#include "report/escape.hpp"
#include "report/explain/pages.hpp"

namespace dtdcheck::core {

std::string definition_cells(const Attribute& attribute) {
  return fmt::format("<td>{}<td>{}", escape_markup(type_text(attribute)),
                     escape_markup(printable(default_text(attribute))));
}

Chapter attribute_pages(const Dtd& dtd, const HtmlParts& parts) {
  constexpr std::size_t kMostComments = 5;
  constexpr std::size_t kMostShown = 60;
  struct Uses {
    std::vector<std::string> comments;
    std::map<std::string, Topics> by_definition;
    std::set<std::string_view> values;
  };
  std::map<std::string_view, Uses> all;
  for (const Symbol symbol : dtd.declaration_order) {
    for (const Attribute& attribute : dtd[symbol].attributes.all) {
      Uses& uses = all[attribute.name()];
      uses.by_definition[definition_cells(attribute)].push_back(HtmlParts::topic_of(dtd[symbol]));
      uses.values.insert(attribute.spelled_values.begin(), attribute.spelled_values.end());
      if (std::string comment = parts.documentation.comment_on(attribute);
          !comment.empty() && uses.comments.size() < kMostComments &&
          std::ranges::count(uses.comments, comment) == 0)
        uses.comments.push_back(std::move(comment));
    }
  }
  Chapter chapter;
  for (const auto& [name, uses] : all) {
    const Topic topic{Topic::Kind::Attribute, name};
    std::string html =
        "<table class=\"uses\"><thead><tr><th>Elements<th>Values<th>Default<tbody>\n";
    for (const auto& [cells, elements] : uses.by_definition)
      html += fmt::format("<tr><th>{}{}\n", links_to(elements, kMostShown), cells);
    chapter.pages += page_about(topic, uses.comments, html + "</table>\n",
                                {.values = {uses.values.begin(), uses.values.end()}});
    chapter.groups[prefix_of(name)].push_back(topic);
  }
  return chapter;
}

}  // namespace dtdcheck::core
