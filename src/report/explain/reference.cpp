// A DTD's reference pages: a section for each element and each parameter entity, and an index.
#include <fmt/core.h>

#include <algorithm>

#include "dtd/documentation.hpp"
#include "report/escape.hpp"
#include "report/explain/formats.hpp"
#include "report/explain/html.hpp"
#include "report/explain/reference_assets.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

template <class Named>
std::vector<const Named*> in_name_order(std::vector<const Named*> all) {
  std::vector<std::tuple<std::string, std::string_view, const Named*>> keyed;
  for (const Named* one : all) keyed.emplace_back(upper(one->name()), one->name(), one);
  std::ranges::sort(keyed);
  all.clear();
  for (const auto& entry : keyed) {
    if (all.empty() || all.back() != std::get<2>(entry)) all.push_back(std::get<2>(entry));
  }
  return all;
}

/// Its text may be part of an attribute list instead, whose names only look like those of elements.
bool may_name_elements(const Entity& entity) {
  const std::string_view text =
      entity.external || entity.text.source == nullptr ? "CDATA" : entity.text.text();
  return std::ranges::none_of(std::array{"CDATA ", "#IMPLIED", "#REQUIRED", "#FIXED", "'", "\""},
                              [&](std::string_view mark) {
                                const std::size_t at = text.find(mark);
                                return at != npos && !text.substr(0, at).ends_with("#P");
                              }) &&
         text != "CDATA";
}

class ReferenceWriter {
 public:
  ReferenceWriter(const Dtd& dtd, const std::string& input)
      : dtd_(dtd), parts_(dtd, HtmlParts::Names::Linked, input), title_(file_name_of(input)) {
    for (const Symbol symbol : dtd.declaration_order) {
      const Element& element = dtd[symbol];
      for (const Element* child : children_of(element)) parents_[child].push_back(&element);
      if (element.content == ContentKind::Any) holding_any_.push_back(&element);
      for (const Entity* used : parameter_entities_in(dtd, element.written))
        uses_[used].models.push_back(&element);
    }
    for (const auto& [symbol, written] : dtd.attlists) {
      for (const Entity* used : parameter_entities_in(dtd, written))
        uses_[used].attribute_lists.push_back(&dtd[symbol]);
    }
    for (const Entity& entity : dtd.parameter_entities.all) {
      for (const Entity* used : parameter_entities_in(dtd, entity.written))
        uses_[used].entities.push_back(&entity);
    }
    for (const Inclusion& use : dtd.inclusions) {
      for (const Entity* used : parameter_entities_in(dtd, use.reference)) {
        if (uses_[used].first == nullptr) uses_[used].first = &use;
      }
    }
    for (const LostEntity& other : dtd.overridden_entities)
      uses_[other.binding].overridden.push_back(&other.lost);
  }

  std::string write(std::span<const Explanation> explanations) {
    std::string sections;
    Elements elements;
    Elements ambiguous;
    for (const Explanation& explanation : explanations) {
      sections += element_section(explanation);
      elements.push_back(explanation.element);
      if (!explanation.conflicts.empty()) ambiguous.push_back(explanation.element);
    }
    std::vector<const Entity*> entities;
    for (const Entity& entity : dtd_.parameter_entities.all) {
      sections += entity_section(entity);
      entities.push_back(&entity);
    }
    const std::string index = fmt::format(
        R"(<nav aria-label="Index">
<a class="skip" href="#home">Skip the index</a>
<h1><a href="#home">{}</a></h1>
<input id="search" type="search" placeholder="Press / to search" aria-label="Search the index" autocapitalize="off" autocomplete="off" hidden>
<p id="status" role="status"></p>
<div id="index">
<h2>Elements</h2>
{}
{}{}
</div>
</nav>
)",
        escape_markup(printable(title_)), links(elements),
        entities.empty() ? "" : "<h2>Parameter entities</h2>\n", links(entities));
    return HtmlParts::page(title_, kReferenceStyle,
                           fmt::format("{}<main>\n{}{}</main>\n{}", index, sections,
                                       home(elements, ambiguous), kReferenceScript));
  }

 private:
  using Elements = std::vector<const Element*>;
  struct Uses {
    Elements models;
    Elements attribute_lists;
    std::vector<const Entity*> entities;
    std::vector<const Entity*> overridden;
    const Inclusion* first = nullptr;
  };

  [[nodiscard]] Elements children_of(const Element& element) const {
    Word names = element.model ? distinct_names(element.model->tree()) : Word();
    names.insert(names.end(), element.inclusions.begin(), element.inclusions.end());
    Elements children;
    for (const Symbol name : names) {
      if (name != kText && std::ranges::count(element.exclusions, name) == 0)
        children.push_back(&dtd_[name]);
    }
    return children;
  }

  template <class Named>
  [[nodiscard]] std::string links(const std::vector<const Named*>& all) const {
    std::string html;
    for (const Named* one : in_name_order(all)) html += parts_.link(*one) + ' ';
    return html;
  }

  template <class Named>
  [[nodiscard]] std::string listing(std::string_view heading,
                                    const std::vector<const Named*>& all) const {
    return all.empty()
               ? ""
               : fmt::format("<h3>{}</h3>\n<p class=\"names\">{}</p>\n", heading, links(all));
  }

  static std::string section(const std::string& id, std::string_view heading, Span written,
                             const std::string& rest) {
    std::string html = fmt::format(
        "<section id=\"{}\" tabindex=\"-1\">\n<a class=\"back\" "
        "href=\"#\">Index</a>\n<h2>{}</h2>\n",
        id, escape_markup(heading));
    for (const std::string& comment : comments_on(written))
      html += fmt::format("<p>{}</p>\n", escape_markup(printable(comment)));
    return html + rest + "</section>\n";
  }

  static std::string attribute_table(const Element& element) {
    std::vector<const Attribute*> all;
    for (const Attribute& attribute : element.attributes.all) all.push_back(&attribute);
    if (all.empty()) return {};
    std::string html =
        "<h3>Attributes</h3>\n<table><thead><tr><th>Name<th>Values<th>Default<tbody>\n";
    for (const Attribute* attribute : in_name_order(all)) {
      const std::string comment = escape_markup(printable(comment_on(*attribute)));
      html += fmt::format(
          "<tr><th>{}{}<td><code>{}</code><td><code>{}</code>\n", escape_markup(attribute->name()),
          comment.empty() ? "" : "<br><small>" + comment + "</small>",
          escape_markup(type_text(*attribute)), escape_markup(printable(default_text(*attribute))));
    }
    return html + "</table>\n";
  }

  std::string element_section(const Explanation& explanation) {
    const Element& element = *explanation.element;
    return section(HtmlParts::id_of(element), dtd_.tag(element.symbol), element.written,
                   parts_.article(explanation, Detail::Brief) + attribute_table(element) +
                       listing("Children", children_of(element)) +
                       listing("Parents", parents_[&element]) +
                       (holding_any_.empty() ? ""
                                             : "<p>It may also be in an element that is declared "
                                               "<a href=\"#home\">ANY</a>.</p>\n") +
                       "<h3>Source</h3>\n" + parts_.declaration(element.written, true));
  }

  std::string entity_section(const Entity& entity) {
    const Uses& uses = uses_[&entity];
    const bool has_elements = may_name_elements(entity);
    std::string html =
        entity.written.source == nullptr ? "" : parts_.declaration(entity.written, has_elements);
    if (!parameter_entities_in(dtd_, entity.written).empty() && !entity.external)
      html += "<p>It stands for:</p>\n<div class=\"wrapped\">" +
              parts_.code(value_text(entity), has_elements) + "</div>";
    for (const Entity* lost : uses.overridden)
      html +=
          fmt::format("<p>It overrides the declaration in {}.</p>\n", parts_.place_of(lost->span));
    std::string users = listing("Used in the models of", uses.models) +
                        listing("Used in the attributes of", uses.attribute_lists) +
                        listing("Used in the entities", uses.entities);
    if (users.empty() && uses.first != nullptr) {
      users = fmt::format("<p>It {} {}.</p>\n",
                          uses.first->reads_a_file ? "brings in its file at" : "is first used at",
                          parts_.place_of(uses.first->reference));
    }
    return section(
        HtmlParts::id_of(entity), fmt::format("%{};", entity.name()), entity.written,
        html + (users.empty() && !entity.is_used ? "<p>It is never used.</p>\n" : users));
  }

  std::string home(const Elements& elements, const Elements& ambiguous) {
    Elements roots;
    std::ranges::copy_if(elements, std::back_inserter(roots), [&](const Element* element) {
      return std::ranges::all_of(parents_[element],
                                 [&](const Element* parent) { return parent == element; });
    });
    return fmt::format(
        "<section id=\"home\" tabindex=\"-1\">\n<h2>{}</h2>\n<p>This {} DTD declares {} and {} "
        "parameter {}. {}</p>\n"
        "<div class=\"ambiguous\">{}</div>\n{}{}</section>\n",
        escape_markup(printable(title_)), dtd_.dialect->is_xml() ? "XML" : "SGML",
        count_of(elements.size(), "element"), dtd_.parameter_entities.all.size(),
        dtd_.parameter_entities.all.size() == 1 ? "entity" : "entities",
        ambiguous.empty() ? "No model is ambiguous." : "", listing("Ambiguous models", ambiguous),
        listing("Elements that no other holds", roots),
        listing("Elements that may hold any other", holding_any_));
  }

  const Dtd& dtd_;
  HtmlParts parts_;
  std::string title_;
  std::map<const Element*, Elements> parents_;
  Elements holding_any_;
  std::map<const Entity*, Uses> uses_;
};

}  // namespace

std::string reference_html(const Dtd& dtd, std::span<const Explanation> explanations,
                           const std::string& input) {
  return ReferenceWriter(dtd, input).write(explanations);
}

}  // namespace dtdcheck::core
