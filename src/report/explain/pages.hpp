// The pages of a DTD's reference, and what they share.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "report/explain/html.hpp"

namespace dtdcheck::core {

using Topics = std::vector<Topic>;

/// In alphabetical order, each once. Names with a prefix come last.
[[nodiscard]] Topics sorted(Topics topics);
/// Sorted links. Those past `most` are folded.
[[nodiscard]] std::string links_to(const Topics& topics, std::size_t most = npos);
/// The links under a heading, or nothing if there are none.
[[nodiscard]] std::string listing(std::string_view heading, const Topics& topics);
[[nodiscard]] std::string folded(std::string_view summary, std::string_view html,
                                 bool is_open = false);
/// A page that starts with the comments, which the search reads.
[[nodiscard]] std::string page_about(const Topic& topic, std::span<const std::string> comments,
                                     std::string_view rest);

/// Which elements may hold which.
class ElementGraph {
 public:
  explicit ElementGraph(const Dtd& dtd);

  [[nodiscard]] const Topics& parents_of(const Element& element) const {
    return parents_[index_of(element.symbol)];
  }

  Topics holding_any;

 private:
  std::vector<Topics> parents_;
};

[[nodiscard]] std::string element_page(const Explanation& explanation,
                                       const ElementGraph& element_graph, const HtmlParts& parts);

/// Some pages, with their topics in the groups of the index.
struct Chapter {
  std::string pages;
  std::map<std::string, Topics> groups;
};

/// Its values and its default, as two cells of a table.
[[nodiscard]] std::string definition_cells(const Attribute& attribute);
[[nodiscard]] Chapter attribute_pages(const Dtd& dtd, const HtmlParts& parts);
[[nodiscard]] Chapter parameter_entity_pages(const Dtd& dtd, const HtmlParts& parts);
[[nodiscard]] Chapter general_entity_pages(const Dtd& dtd, const HtmlParts& parts);

/// "mml:" for "mml:math", and otherwise nothing.
[[nodiscard]] std::string prefix_of(std::string_view name);

}  // namespace dtdcheck::core
