// The pages of a DTD's reference, and what they share.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "dtd/entity_reach.hpp"
#include "report/explain/element_graph.hpp"
#include "report/explain/html.hpp"

namespace dtdcheck::core {

using Topics = std::vector<Topic>;

/// In alphabetical order, each once. Names with a prefix come last.
[[nodiscard]] Topics sorted(Topics topics);
/// How many links each of so many pages may have in one list, so that no DTD makes a huge file.
[[nodiscard]] inline std::size_t links_for_each_of(std::size_t pages) {
  constexpr std::size_t kInAll = 2'000'000;
  return kInAll / (pages + 1) + 1;
}
/// Sorted links. Those past `most` are folded.
[[nodiscard]] std::string links_to(const Topics& topics, std::size_t most = npos);
/// The links under a heading, or nothing if there are none.
[[nodiscard]] std::string listing(std::string_view heading, const Topics& topics);
[[nodiscard]] std::string folded(std::string_view summary, std::string_view html,
                                 bool is_open = false);
[[nodiscard]] Topics topics_of(const Word& elements, const Dtd& dtd);
[[nodiscard]] Topics topics_of(const Entities& parameter_entities);

/// What the search finds a page by, besides its name and the comments that it starts with.
struct SearchTerms {
  std::vector<std::string> values{};  ///< Each is found only whole.
  std::vector<std::string> notes{};
};

[[nodiscard]] std::string page_about(const Topic& topic, std::span<const std::string> comments,
                                     std::string_view rest, const SearchTerms& terms = {});

[[nodiscard]] std::string element_page(const Explanation& explanation,
                                       const ElementGraph& element_graph, const EntityReach& reach,
                                       const HtmlParts& parts);

/// Some pages, with their topics in the groups of the index.
struct Chapter {
  std::string pages;
  std::map<std::string, Topics> groups;
};

/// Its values and its default, as two cells of a table.
[[nodiscard]] std::string definition_cells(const Attribute& attribute);
[[nodiscard]] Chapter attribute_pages(const Dtd& dtd, const HtmlParts& parts);
[[nodiscard]] Chapter parameter_entity_pages(const Dtd& dtd, const EntityReach& reach,
                                             const HtmlParts& parts);
[[nodiscard]] Chapter general_entity_pages(const Dtd& dtd, const HtmlParts& parts);

/// "mml:" for "mml:math", and otherwise nothing.
[[nodiscard]] std::string prefix_of(std::string_view name);

}  // namespace dtdcheck::core
