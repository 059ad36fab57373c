#include "report/explain/article.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "report/explain/model_layout.hpp"

namespace dtdcheck::core {
namespace {

void describe_exceptions(ArticleWriter& out) {
  if (!out.element.inclusions.empty())
    out.say(fmt::format("Also allowed anywhere inside it: {}.",
                        join(out.dtd.tags(out.element.inclusions), " ")));
  if (!out.element.exclusions.empty())
    out.say(fmt::format("Not allowed anywhere inside it: {}.",
                        join(out.dtd.tags(out.element.exclusions), " ")));
}

void describe_declared_content(ArticleWriter& out) {
  if (out.element.content == ContentKind::Empty)
    return out.say(out.tag + " is declared EMPTY: it has no content.");
  if (out.element.content != ContentKind::Any)
    return out.say(out.tag + " holds only text, in which no tag is recognised until an end tag.");
  out.say(out.tag + " is declared ANY: it may hold text and any declared elements, in any order.");
}

void describe_redundancy(ArticleWriter& out) {
  if (!out.about.is_redundant) return;
  if (!out.about.plain_form)
    return out.say(
        "Two alternatives of the model may both be empty, so one content can be divided among "
        "its groups in two ways. Parsers accept that.");
  out.say(
      "The model says twice that a part may repeat or be empty. Parsers accept that, but this "
      "plainer model accepts exactly the same content:");
  out.show(*out.about.plain_form);
}

void describe_continuations(ArticleWriter& out) {
  if (is_free_list(out.element.model->tree()))
    return out.say("Its children may come in any order and number.");
  constexpr std::size_t kMostBefore = 8;
  block::Table table;
  std::vector<std::string> last;
  for (const Continuation& continuation : out.about.continuations) {
    std::vector<std::string> after;
    for (const Node& position : continuation.after) after.push_back(out.name_of({&position, 1}));
    std::vector<std::string> next;
    for (const Symbol name : continuation.next) next.emplace_back(out.dtd[name].name());
    if (continuation.may_end) {
      next.emplace_back("the end");
      last.insert(last.end(), after.begin(), after.end());
    }
    table.rows.emplace_back(after.empty() ? "First" : "After " + list_of(after, "or", kMostBefore),
                            list_of(next, "or", npos));
  }
  table.rows.emplace_back("Last", list_of(last, "or", npos));
  out.head("What may come where");
  out.blocks.emplace_back(std::move(table));
  if (out.about.has_more_continuations) out.say("The model is too long to list all of it.");
  if (has_all_group(out.element.model->tree()))
    out.say(
        "In an & group each member comes once, and the group ends only when its required members "
        "have come.");
}

void show_example(ArticleWriter& out, const Example& example) {
  out.show(example.markup);
  if (!example.outside_ids.empty())
    out.say(fmt::format(
        "Elsewhere in the document, an element must have the ID {}.",
        list_of(std::vector(example.outside_ids.begin(), example.outside_ids.end()), "and")));
  if (example.declarations.empty()) return;
  out.say("The DOCTYPE must declare the file that it names:");
  out.show(example.declarations);
}

void describe_smallest(ArticleWriter& out) {
  if (out.about.example) {
    out.say("A smallest valid example:");
    return show_example(out, *out.about.example);
  }
  out.say("A shortest list of children that fits:");
  out.show(out.markup_of(out.about.shortest));
  const auto undeclared = std::ranges::find_if(
      out.about.shortest, [&](Symbol child) { return !out.dtd[child].is_declared; });
  if (undeclared != out.about.shortest.end() && out.dtd.declaration_order.size() > 1)
    out.say(fmt::format("That fits the model, but {} is not declared.", out.dtd.tag(*undeclared)));
}

}  // namespace

std::vector<Block> write_article(const Explanation& explanation) {
  ArticleWriter out(explanation);
  if (!explanation.preface.empty()) out.say(explanation.preface);
  if (!out.element.model) {
    describe_declared_content(out);
    describe_exceptions(out);
  } else if (explanation.conflicts.empty()) {
    out.say(fmt::format("The model of {} is unambiguous:", out.tag));
    out.show(out.element.model->tree());
    out.blocks.emplace_back(block::Picture{&out.element.model->tree(), {}});
    describe_exceptions(out);
    describe_redundancy(out);
    describe_continuations(out);
    describe_smallest(out);
  } else {
    write_ambiguity(out, true);
  }
  return std::move(out.blocks);
}

std::vector<Block> write_problems(const Explanation& explanation) {
  ArticleWriter out(explanation);
  explanation.conflicts.empty() ? describe_redundancy(out) : write_ambiguity(out, false);
  return std::move(out.blocks);
}

std::vector<Block> write_example(const Explanation& explanation) {
  ArticleWriter out(explanation);
  if (explanation.example) show_example(out, *explanation.example);
  return std::move(out.blocks);
}

std::set<const Particle*> competing_names(const Explanation& explanation) {
  std::set<const Particle*> names;
  for (const Node position : explanation.rivals)
    names.insert(explanation.element->model->glushkov()[position].particle);
  return names;
}

}  // namespace dtdcheck::core
