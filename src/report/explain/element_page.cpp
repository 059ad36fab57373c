// The first screen says what an element is, where it may go, which attributes it must have and
// what it may hold. The content comes last of these, as only that can be of any length.
#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/explain/model_layout.hpp"
#include "report/explain/pages.hpp"

namespace dtdcheck::core {
namespace {

class ElementPage {
 public:
  ElementPage(const Explanation& explanation, const ElementGraph& element_graph,
              const EntityReach& reach, const HtmlParts& parts)
      : about_(explanation),
        dtd_(*explanation.dtd),
        element_(*explanation.element),
        graph_(element_graph),
        reach_(reach),
        parts_(parts) {}

  [[nodiscard]] std::string write() const {
    std::string html =
        "<dl>\n" + fact("Parents", parents()) + fact("Required attributes", required_attributes()) +
        fact("Content", content()) + fact("Also, at any depth", names(element_.inclusions)) +
        fact("Also, where an ancestor includes them", names(graph_.inherited_by(element_.symbol))) +
        fact("Never, at any depth", names(element_.exclusions)) + fact("Tags", omissible_tags()) +
        "</dl>\n";
    const std::string problems = parts_.article(write_problems(about_));
    if (!about_.conflicts.empty())
      html += "<h3 class=\"ambiguous\">Ambiguous model</h3>\n" + problems;
    if (about_.example)
      html += "<h3>Smallest example</h3>\n<div class=\"example\">" +
              parts_.article(write_example(about_)) + "</div>\n";
    const std::vector<std::string> notes = parts_.documentation.comments_on_attributes(element_);
    html += attribute_table(notes) + entities() + "<h3>Source</h3>\n" +
            folded("Declared in " + parts_.place_of(element_.written),
                   parts_.source_of(element_.written, true));
    if (about_.is_redundant) html += folded("The model has needless indicators", problems);
    return page_about(HtmlParts::topic_of(element_),
                      parts_.documentation.comments_on(element_.written), html, {.notes = notes});
  }

 private:
  static std::string fact(std::string_view question, const std::string& answer) {
    return answer.empty() ? "" : fmt::format("<dt>{}<dd>{}\n", question, answer);
  }

  [[nodiscard]] std::string names(const Word& symbols) const {
    Topics declared;
    std::vector<std::string> others;
    for (const Symbol symbol : symbols) {
      if (dtd_[symbol].is_declared) declared.push_back(HtmlParts::topic_of(dtd_[symbol]));
      if (!dtd_[symbol].is_declared && symbol != kText) others.push_back(parts_.link(dtd_[symbol]));
    }
    return (declared.empty() ? "" : links_to(declared)) +
           (others.empty() ? "" : "<div>Not declared: " + join(others, ", ") + "</div>");
  }

  [[nodiscard]] std::string parents() const {
    constexpr std::size_t kMostShown = 16;
    Word all = graph_.parents_of(element_.symbol);
    const bool lists_any = graph_.holding_any.size() <= kMostShown;
    if (lists_any)
      std::ranges::copy_if(graph_.holding_any, std::back_inserter(all),
                           [&](Symbol parent) { return !dtd_[parent].excludes(element_.symbol); });
    if (all.empty() && lists_any) return "None: it can only be the root.";
    std::vector<std::string> includers;
    for (const Symbol includer : graph_.includers_of(element_.symbol))
      includers.push_back(parts_.link(dtd_[includer]));
    return (includers.empty() ? ""
                              : "It is included at any depth in " +
                                    list_of(includers, "and", npos) + ", so it may be in:") +
           links_to(topics_of(all, dtd_), kMostShown) +
           (lists_any ? "" : "Any element that is declared <a href=\"#home\">ANY</a>.");
  }

  /// What a customisation would override.
  [[nodiscard]] std::string entities() const {
    constexpr std::size_t kMostShown = 12;
    const auto row = [&](std::string_view question, EntityReach::Way way) {
      const Entities& named = reach_.named_by(element_.symbol, way);
      const Entities deeper =
          reach_.parts_of(named, links_for_each_of(dtd_.declaration_order.size()));
      return fact(question,
                  named.empty()
                      ? ""
                      : links_to(topics_of(named)) +
                            (deeper.empty() ? ""
                                            : "<small>And through those:</small>" +
                                                  links_to(topics_of(deeper), kMostShown)));
    };
    const std::string rows = row("Its content", EntityReach::Way::Content) +
                             row("Its attributes", EntityReach::Way::Attributes) +
                             row("Whether it is declared", EntityReach::Way::Switch);
    return rows.empty()
               ? ""
               : "<h3>Entities that change it</h3>\n<dl class=\"entities\">\n" + rows + "</dl>\n";
  }

  [[nodiscard]] std::string required_attributes() const {
    Topics required;
    for (const Attribute& attribute : element_.attributes.all) {
      if (attribute.default_kind == DefaultKind::Required)
        required.push_back({Topic::Kind::Attribute, attribute.name()});
    }
    return required.empty() ? "None" : links_to(required);
  }

  [[nodiscard]] std::string omissible_tags() const {
    if (!dtd_.dialect->omits_tags || element_.content == ContentKind::Empty) return {};
    if (element_.may_omit_start && element_.may_omit_end) return "Both may be left out.";
    return element_.may_omit_start ? "The start tag may be left out."
           : element_.may_omit_end ? "The end tag may be left out."
                                   : "";
  }

  [[nodiscard]] std::string content() const {
    if (element_.content == ContentKind::Empty) return "None: it is always empty.";
    if (element_.content == ContentKind::Any) return "Text and any elements, in any order.";
    if (!element_.model) return "Text, in which no tag is recognised until an end tag.";
    // The names that compete are marked in the model as it is declared.
    const bool is_as_declared = element_.exclusions.empty() || !about_.conflicts.empty();
    const Particle in_effect =
        is_as_declared ? Particle() : without_names(element_.model->tree(), [&](Symbol name) {
          return element_.excludes(name);
        });
    const Particle& tree = is_as_declared ? element_.model->tree() : in_effect;
    const Word all = distinct_names(tree);
    if (all.empty()) return "None: it excludes all that its model names.";
    if (all == Word{kText}) return "Text only.";
    if (about_.conflicts.empty() && all.size() > 1 && is_free_list(tree))
      return (mentions(tree, kText) ? "Text and these elements, in any order and number:"
              : is_nullable(tree)   ? "These elements, in any order and number:"
                                    : "One or more of these elements, in any order:") +
             names(all);
    return fmt::format("<div class=\"model\">{}</div><dd class=\"diagram\">{}", model_of(tree),
                       folded("Diagram", parts_(block::Picture{&tree, competing_names(about_)})));
  }

  [[nodiscard]] std::string model_of(const Particle& particle) const {
    const std::string indicator(indicator_of(particle));
    if (particle.is_name()) return parts_.link(dtd_[particle.symbol]) + indicator;
    const std::string connector = escape_markup(connector_of(particle.kind));
    std::vector<std::string> members;
    for (const Members piece : fold_members(particle, {})) {
      std::vector<std::string> own;
      for (const Particle& member : piece) own.push_back(model_of(member));
      members.push_back(own.size() == 1
                            ? own.front()
                            : folded(fmt::format("{} more", own.size()), join(own, connector)));
    }
    return "(" + join(members, connector) + ")" + indicator;
  }

  [[nodiscard]] std::string attribute_table(const std::vector<std::string>& notes) const {
    Topics all;
    std::map<std::string_view, const Attribute*> by_name;
    for (const Attribute& attribute : element_.attributes.all) {
      all.push_back({Topic::Kind::Attribute, attribute.name()});
      by_name[attribute.name()] = &attribute;
    }
    if (all.empty()) return {};
    std::string html = "<h3>Attributes</h3>\n";
    for (const std::string& note : notes)
      html += "<p class=\"note\">" + HtmlParts::prose(note) + "</p>\n";
    html += "<table><thead><tr><th>Name<th>Values<th>Default<tbody>\n";
    for (const Topic& topic : sorted(all)) {
      const Attribute& attribute = *by_name.at(topic.name);
      const std::string comment = HtmlParts::prose(parts_.documentation.comment_on(attribute));
      html += fmt::format("<tr><th>{}{}{}\n", topic.link(),
                          comment.empty() ? "" : "<br><small>" + comment + "</small>",
                          definition_cells(attribute));
    }
    return html + "</table>\n";
  }

  const Explanation& about_;
  const Dtd& dtd_;
  const Element& element_;
  const ElementGraph& graph_;
  const EntityReach& reach_;
  const HtmlParts& parts_;
};

}  // namespace

std::string element_page(const Explanation& explanation, const ElementGraph& element_graph,
                         const EntityReach& reach, const HtmlParts& parts) {
  return ElementPage(explanation, element_graph, reach, parts).write();
}

}  // namespace dtdcheck::core
