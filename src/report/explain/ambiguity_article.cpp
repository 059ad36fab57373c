// An ambiguous model, for an author who wants the repair first and has not read the papers.
#include <fmt/format.h>

#include <algorithm>

#include "base/text/chars.hpp"
#include "base/text/wording.hpp"
#include "dtd/lint/ambiguity.hpp"
#include "report/explain/article.hpp"
#include "report/explain/model_layout.hpp"

namespace dtdcheck::core {
namespace {

Word joined(Word first, const Word& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class AmbiguityArticle {
 public:
  explicit AmbiguityArticle(ArticleWriter& writer)
      : out_(writer),
        about_(writer.about),
        dtd_(writer.dtd),
        model_(writer.element.model->glushkov()),
        advice_(advise(dtd_, writer.element, about_.repair)) {}

  void write(bool shows_model) {
    const Particle& tree = out_.element.model->tree();
    give_verdict(shows_model ? ":" : ".");
    if (shows_model) show_briefly(tree, "The model in full", competing_names(about_));
    for (Advice& advice : advice_) {
      if (&advice != advice_.data()) advice.text.front() = to_upper(advice.text.front());
      out_.say((&advice == advice_.data() ? "Repair: " : "") + advice.text +
               (advice.model == nullptr ? "." : ":"));
      if (advice.model != nullptr)
        show_briefly(*advice.model,
                     about_.repair.equivalent == *advice.model ? "The exact repair in full"
                                                               : "The wider model in full",
                     {});
    }
    for (std::size_t i = 0; i < about_.conflicts.size(); ++i) describe_conflict(i);
    if (about_.has_more_conflicts) out_.say("There are more conflicts than these.");
    describe_meanings();
    if (about_.repair.stopping_points && !about_.repair.equivalent)
      explain(*about_.repair.stopping_points);
    for (const auto& [heading, model] : in_full_) {
      out_.head(heading);
      out_.show(*model);
    }
  }

 private:
  void give_verdict(std::string_view end) {
    Word names;
    std::set<Symbol> listed;
    for (const Node position : about_.rivals) {
      if (listed.insert(model_.symbol(position)).second) names.push_back(model_.symbol(position));
    }
    out_.say(fmt::format(
        "The model of {} is ambiguous. A parser cannot always tell where in it {} belongs{}",
        out_.tag, list_of(dtd_.tags(names), "or", 5), end));
  }

  /// A long model has its choices cut short here, and stands whole at the end.
  void show_briefly(const Particle& model, const char* heading, std::set<const Particle*> marked) {
    constexpr std::ptrdiff_t kMostLineEnds = 3;
    std::set<Symbol> kept;
    for (const ExplainedConflict& conflict : about_.conflicts)
      kept.insert(model_.symbol(conflict.group.example.first));
    const std::string whole = lay_out(model, dtd_.speller());
    const bool is_cut = std::ranges::count(whole, '\n') > kMostLineEnds &&
                        lay_out(model, dtd_.speller(), kept) != whole;
    out_.show(model, is_cut ? std::optional(kept) : std::nullopt);
    out_.blocks.emplace_back(block::Picture{&model, std::move(marked)});
    if (is_cut) in_full_.emplace_back(heading, &model);
  }

  [[nodiscard]] std::string cause_of(const Conflict& conflict) const {
    const std::string name = dtd_.tag(model_.symbol(conflict.first));
    switch (conflict.cause) {
      case Conflict::Cause::SameStart:
        return model_[conflict.first].parent == model_[conflict.second].parent
                   ? fmt::format("One group lists {} more than once.", name)
                   : fmt::format("Two parts that could each come here start with {}.", name);
      case Conflict::Cause::SkipOrTake:
        return fmt::format(
            "An optional part starts with {}, and so does what comes if that part is left out.",
            name);
      case Conflict::Cause::StayOrLeave:
        return fmt::format("One part can go on with {0}, and the next can start with {0}.", name);
      case Conflict::Cause::StayOrRepeat:
        break;
    }
    return fmt::format("A repeated group can go on with {0}, or start again with {0}.", name);
  }

  void describe_conflict(std::size_t index) {
    constexpr std::size_t kMostReadings = 4;
    const ExplainedConflict& explained = about_.conflicts[index];
    const Conflict& conflict = explained.group.example;
    const std::string number = about_.conflicts.size() == 1
                                   ? ""
                                   : fmt::format(" {} of {}", index + 1, about_.conflicts.size());
    out_.head(fmt::format("Conflict{}: {}", number, explained.diagnostic.message));
    out_.blocks.emplace_back(block::Places{&explained.diagnostic});
    out_.say(cause_of(conflict) +
             (explained.readings.size() == 1
                  ? " A parser must choose one place for it, and here more than one fits:"
                  : " A parser must choose a place without looking ahead, and up to the marked "
                    "child these look the same:"));
    const Word start = joined(conflict.prefix, {model_.symbol(conflict.first)});
    std::vector<std::string> contents;
    for (const Completion& reading : explained.readings) {
      if (contents.size() < kMostReadings)
        contents.push_back(out_.markup_of(joined(start, reading.completion), start.size() - 1,
                                          out_.name_of(reading.places)));
    }
    out_.show(join(contents, "\n"));
    if (const Word& others = explained.group.other_names; !others.empty())
      out_.say(fmt::format("The same goes for {}.", list_of(dtd_.tags(others), "and", 200)));
  }

  void describe_meanings() {
    const bool is_shown = std::ranges::any_of(about_.conflicts, [](const ExplainedConflict& one) {
      return one.readings.size() < one.group.places.size();
    });
    if (is_shown)
      return out_.say(
          "Look-ahead would not help: as shown above, one content matches the model in two ways. "
          "If "
          "the places are meant to differ in meaning, give them different names.");
    if (!about_.two_readings)
      return out_.say(
          "The search for a content that matches in two ways stopped at the limit set by "
          "--max-states.");
    const std::optional<TwoReadings>& two = *about_.two_readings;
    if (!two)
      return out_.say(
          "The model only needs look-ahead: once all the children have been read, each has exactly "
          "one place. But XML and SGML allow no look-ahead.");
    const auto [first, second] = std::ranges::mismatch(two->positions[0], two->positions[1]);
    out_.say("Look-ahead would not help: this content matches the model in two ways.");
    out_.show(out_.markup_of(
        two->content, static_cast<std::size_t>(first - two->positions[0].begin()),
        out_.name_of(std::array{std::min(*first, *second), std::max(*first, *second)})));
  }

  [[nodiscard]] std::string describe(const Suffix& suffix) const {
    if (suffix.children.empty()) return "the end of the element";
    return describe_content(dtd_, suffix.children) + (suffix.ends ? " and then the end" : "");
  }

  void explain(const StoppingPoints& stopping_points) {
    out_.head("Why no repair is exact");
    out_.say("The repeated part may stop at two different points:");
    std::vector<std::string> contents;
    std::vector<std::string> differences;
    for (const StoppingPoint& point : stopping_points) {
      const char* letter = contents.empty() ? "A" : "B";
      contents.push_back(out_.markup_of(joined(point.before, point.after), point.before.size() - 1,
                                        fmt::format("stops here ({})", letter)));
      if (point.own_suffix)
        differences.push_back(
            fmt::format("only {} may be followed by {}", letter, describe(*point.own_suffix)));
    }
    out_.show(join(contents, "\n"));
    out_.say(fmt::format(
        "A model must keep the two apart{}. For that it has to write the last round separately, "
        "and a parser cannot know which round is the last without looking ahead. Either accept "
        "a wider model, or wrap the last round in a new element.",
        differences.empty() ? "" : ", because " + join(differences, ", and ")));
  }

  ArticleWriter& out_;
  const Explanation& about_;
  const Dtd& dtd_;
  const Glushkov& model_;
  std::vector<Advice> advice_;
  std::vector<std::pair<const char*, const Particle*>> in_full_;
};

}  // namespace

void write_ambiguity(ArticleWriter& writer, bool shows_model) {
  AmbiguityArticle(writer).write(shows_model);
}

}  // namespace dtdcheck::core
