#include "report/explain/article.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lint/repair_advice.hpp"
#include "report/explain/model_layout.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

std::string ordinal(std::size_t number) {
  const std::size_t last = number % 100 / 10 == 1 ? 0 : number % 10;
  return fmt::format("{}{}", number, last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
}

class ArticleWriter {
 public:
  explicit ArticleWriter(const Explanation& explanation)
      : about_(explanation),
        dtd_(*explanation.dtd),
        element_(*explanation.element),
        tag_(dtd_.tag(element_.symbol)) {}

  std::vector<Block> write(Detail detail) {
    if (!element_.model) {
      describe_declared_content();
    } else if (about_.conflicts.empty()) {
      describe_model(fmt::format("The model of {} is unambiguous:", tag_));
      if (about_.is_redundant) describe_redundancy();
      if (detail == Detail::Full) describe_continuations();
      describe_shortest();
    } else {
      describe_model(
          fmt::format("The model of {} is ambiguous. A parser must match each child to one place "
                      "in the model without looking at what comes after it, and here it cannot:",
                      tag_));
      for (std::size_t i = 0; i < about_.conflicts.size(); ++i) describe_conflict(i);
      if (about_.has_more_conflicts) say("There are more conflicts than these.");
      describe_readings();
      describe_repair();
    }
    return std::move(blocks_);
  }

 private:
  void say(std::string text) { blocks_.emplace_back(block::Paragraph{std::move(text)}); }
  void show(const Particle& model) {
    blocks_.emplace_back(block::Model{lay_out(model, dtd_.speller())});
  }
  void show(std::string code) { blocks_.emplace_back(block::Code{std::move(code)}); }

  void describe_declared_content() {
    if (element_.content == ContentKind::Empty)
      return say(tag_ + " is declared EMPTY: it has no content.");
    if (element_.content != ContentKind::Any)
      return say(tag_ + " holds only text, in which no tag is recognised until an end tag.");
    say(tag_ + " is declared ANY: it may hold text and any declared elements, in any order.");
    describe_exceptions();
  }

  void describe_exceptions() {
    if (!element_.inclusions.empty())
      say(fmt::format("Also allowed anywhere inside it: {}.",
                      join(dtd_.tags(element_.inclusions), " ")));
    if (!element_.exclusions.empty())
      say(fmt::format("Not allowed anywhere inside it: {}.",
                      join(dtd_.tags(element_.exclusions), " ")));
  }

  void describe_model(std::string introduction) {
    say(std::move(introduction));
    show(element_.model->tree());
    blocks_.emplace_back(block::Picture{&element_.model->tree(), competing_names(about_)});
    describe_exceptions();
  }

  [[nodiscard]] std::string markup_of(const Word& children) const {
    std::string markup;
    for (const Symbol child : children) {
      if (child == kText) {
        markup += "text";
      } else if (dtd_.dialect->is_xml()) {
        markup += fmt::format("<{}/>", dtd_[child].name());
      } else {
        markup += dtd_.tag(child) + (dtd_[child].content == ContentKind::Empty
                                         ? ""
                                         : fmt::format("</{}>", dtd_[child].name()));
      }
    }
    return markup;
  }

  [[nodiscard]] std::string whole_element(const std::string& content) const {
    return fmt::format("{}{}</{}>", tag_, content, element_.name());
  }

  void describe_conflict(std::size_t index) {
    const ExplainedConflict& explained = about_.conflicts[index];
    const std::string number = about_.conflicts.size() == 1
                                   ? ""
                                   : fmt::format(" {} of {}", index + 1, about_.conflicts.size());
    blocks_.emplace_back(
        block::Heading{fmt::format("Conflict{}: {}", number, explained.diagnostic.message)});
    blocks_.emplace_back(block::Places{&explained.diagnostic});
    say(explained.cause);
    const Symbol name = element_.model->glushkov().symbol(explained.conflict.first);
    const std::string start = markup_of(explained.conflict.prefix) + markup_of({name});
    say("A parser meets the choice at the last child here:");
    show(tag_ + start);
    for (std::size_t i = 0; i < 2; ++i) {
      say(fmt::format(
          "If that is {} of the model, the element can be:",
          position_name(i == 0 ? explained.conflict.first : explained.conflict.second)));
      show(whole_element(start + markup_of(explained.completions.at(i))));
    }
    if (explained.completions[0] == explained.completions[1])
      say("The two are the same: this content matches the model in two ways.");
  }

  void describe_readings() {
    if (!about_.two_readings) {
      blocks_.emplace_back(block::Heading{"Look-ahead, or two meanings?"});
      return say(
          "The search for a content that matches in two ways stopped at the limit set by "
          "--max-states.");
    }
    const std::optional<TwoReadings>& readings = *about_.two_readings;
    blocks_.emplace_back(block::Heading{readings ? "Two meanings" : "One meaning"});
    if (!readings)
      return say(
          "The model only needs look-ahead. Once a whole content has been read, each child "
          "has exactly one place in the model.");
    say("Look-ahead would not help. Even read to its end, this shortest content matches the model "
        "in two ways:");
    show(whole_element(markup_of(readings->content)));
    block::Table table;
    for (const std::vector<Node>& reading : readings->positions) {
      std::vector<std::string> places;
      for (const Node position : reading) places.push_back(position_name(position));
      table.rows.emplace_back(table.rows.empty() ? "One reading" : "The other", join(places, ", "));
    }
    blocks_.emplace_back(std::move(table));
  }

  void describe_redundancy() {
    if (!about_.plain_form)
      return say(
          "Two of its alternatives may both be empty, so one content can be divided among "
          "its groups in two ways. Parsers accept that.");
    say("It says twice that a part may repeat or be empty, so one content can be divided among its "
        "groups in two ways. Parsers accept that, but this plainer model accepts exactly the same "
        "content:");
    show(*about_.plain_form);
  }

  void describe_repair() {
    blocks_.emplace_back(block::Heading{"Repair"});
    for (Advice& advice : advise(dtd_, element_, about_.repair)) {
      advice.text.front() = to_upper(advice.text.front());
      say(advice.text + (advice.model == nullptr ? "." : ":"));
      if (advice.model == nullptr) continue;
      show(*advice.model);
      blocks_.emplace_back(block::Picture{advice.model, {}});
    }
  }

  [[nodiscard]] std::string position_name(Node position) const {
    const Glushkov& model = element_.model->glushkov();
    const std::string name(dtd_[model.symbol(position)].name());
    return model.positions(model.symbol(position)).size() == 1
               ? name
               : fmt::format("the {} {}", ordinal(model.occurrence(position)), name);
  }

  void describe_continuations() {
    block::Table table;
    std::vector<std::string> last;
    for (const Continuation& continuation : about_.continuations) {
      std::vector<std::string> after;
      for (const Node position : continuation.after) after.push_back(position_name(position));
      std::vector<std::string> next;
      for (const Symbol name : continuation.next) next.emplace_back(dtd_[name].name());
      if (continuation.may_end) {
        next.emplace_back("the end");
        last.insert(last.end(), after.begin(), after.end());
      }
      table.rows.emplace_back(after.empty() ? "First" : "After " + list_of(after, "or", npos),
                              list_of(next, "or", npos));
    }
    table.rows.emplace_back("Last", list_of(last, "or", npos));
    blocks_.emplace_back(block::Heading{"What may come where"});
    blocks_.emplace_back(std::move(table));
    if (about_.has_more_continuations) say("The model is too long to list all of it.");
    if (has_all_group(element_.model->tree()))
      say("In an & group each member comes once, and the group ends only when its required members "
          "have come.");
  }

  void describe_shortest() {
    say("A shortest list of children that fits:");
    show(whole_element(markup_of(about_.shortest)));
    const auto undeclared = std::ranges::find_if(
        about_.shortest, [&](Symbol child) { return !dtd_[child].is_declared; });
    if (undeclared != about_.shortest.end() && dtd_.declaration_order.size() > 1)
      say(fmt::format("That fits the model, but {} is not declared.", dtd_.tag(*undeclared)));
  }

  const Explanation& about_;
  const Dtd& dtd_;
  const Element& element_;
  std::string tag_;
  std::vector<Block> blocks_;
};

}  // namespace

std::vector<Block> write_article(const Explanation& explanation, Detail detail) {
  return ArticleWriter(explanation).write(detail);
}

std::set<const Particle*> competing_names(const Explanation& explanation) {
  std::set<const Particle*> names;
  for (const ExplainedConflict& explained : explanation.conflicts) {
    for (const Node position : {explained.conflict.first, explained.conflict.second})
      names.insert(explanation.element->model->glushkov()[position].particle);
  }
  return names;
}

}  // namespace dtdcheck::core
