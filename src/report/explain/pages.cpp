#include "report/explain/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/text/chars.hpp"
#include "base/text/wording.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {

Topics sorted(Topics topics) {
  std::map<std::tuple<std::string, std::string, std::string_view>, Topic> by_name;
  for (const Topic& topic : topics)
    by_name.try_emplace({prefix_of(topic.name), upper(topic.name), topic.name}, topic);
  topics.clear();
  for (const auto& entry : by_name) topics.push_back(entry.second);
  return topics;
}

std::string links_to(const Topics& topics, std::size_t most) {
  const Topics all = sorted(topics);
  // Folding a few would save no room.
  const std::size_t shown = all.size() - all.size() / 4 <= most ? all.size() : most;
  std::array<std::string, 2> html;
  for (std::size_t i = 0; i < all.size(); ++i) html.at(i < shown ? 0 : 1) += all[i].link() + ' ';
  if (shown < all.size()) html[0] += folded(fmt::format("{} more", all.size() - shown), html[1]);
  return fmt::format("<div class=\"names\">{}</div>\n", html[0]);
}

std::string listing(std::string_view heading, const Topics& topics) {
  return topics.empty() ? "" : fmt::format("<h3>{}</h3>\n{}", heading, links_to(topics));
}

std::string folded(std::string_view summary, std::string_view html, bool is_open) {
  return fmt::format("<details{}><summary>{}</summary>{}</details>", is_open ? " open" : "",
                     summary, html);
}

std::string page_about(const Topic& topic, std::span<const std::string> comments,
                       std::string_view rest, const SearchTerms& terms) {
  constexpr std::size_t kShownLength = 240;
  std::array<std::string, 2> about;
  std::size_t room = kShownLength;
  for (const std::string_view comment : comments) {
    // A long comment is folded after a sentence, or before a web address.
    const std::size_t stop =
        std::min(comment.find(". ", room / 2), comment.find(" http", room / 2));
    const std::size_t cut = room == 0                                ? 0
                            : comment.size() <= room || stop == npos ? comment.size()
                                                                     : stop + 1;
    if (cut > 0) about[0] += "<p>" + HtmlParts::prose(comment.substr(0, cut)) + "</p>\n";
    if (cut < comment.size())
      about[1] += "<p>" + HtmlParts::prose(trim(comment.substr(cut))) + "</p>\n";
    room -= std::min(room, comment.size());
  }
  if (!about[1].empty()) about[0] += folded("", about[1]);
  const auto data = [](std::string_view name, const std::vector<std::string>& texts) {
    return texts.empty()
               ? ""
               : fmt::format(" data-{}=\"{}\"", name, escape_markup(printable(join(texts, " "))));
  };
  return fmt::format(
      "<section id=\"{}\" tabindex=\"-1\"{}>\n<h2>{}</h2>\n{}<noscript>{}</noscript></section>\n",
      topic.id(), data("values", terms.values) + data("notes", terms.notes),
      topic.kind == Topic::Kind::Element ? "&lt;" + topic.label() + "&gt;" : topic.label(),
      comments.empty() ? "" : "<div class=\"about\">" + about[0] + "</div>\n", rest);
}

Topics topics_of(const Word& elements, const Dtd& dtd) {
  Topics topics;
  for (const Symbol symbol : elements) topics.push_back(HtmlParts::topic_of(dtd[symbol]));
  return topics;
}

Topics topics_of(const Entities& parameter_entities) {
  Topics topics;
  for (const Entity* entity : parameter_entities)
    topics.push_back({Topic::Kind::ParameterEntity, entity->name()});
  return topics;
}

std::string prefix_of(std::string_view name) {
  return std::string(name.substr(0, name.size() - local_part(name).size()));
}

}  // namespace dtdcheck::core
