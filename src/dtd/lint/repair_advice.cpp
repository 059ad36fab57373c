// A repair in words: what it is, what it gives up, or why there is none.

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "dtd/lint/ambiguity.hpp"
#include "model/rewrite.hpp"

namespace dtdcheck::core {
namespace {

std::string describe_stopping_points(const Dtd& dtd, const StoppingPoints& stopping_points) {
  return fmt::format(
      "its repeated part may stop after {} or after {}, and a parser would have to look ahead to "
      "see which round is the last",
      describe_content(dtd, stopping_points[0].before),
      describe_content(dtd, stopping_points[1].before));
}

std::string describe_run(const Dtd& dtd, const ChildRun& run) {
  const std::string all = describe_content(dtd, run.children);
  if (run.is_first && run.is_last) return "it lets " + all + " stand alone";
  if (run.is_first || run.is_last || run.children.size() < 2)
    return fmt::format("it lets the content {} {}",
                       run.is_first  ? "start with"
                       : run.is_last ? "end with"
                                     : "hold",
                       all);
  return fmt::format("it lets {} follow {}", dtd.tag(run.children.back()),
                     describe_content(dtd, Word(run.children.begin(), run.children.end() - 1)));
}

std::string describe_losses(const Dtd& dtd, const ModelRepair& repair) {
  if (!repair.losses) return {};
  std::vector<std::string> clauses;
  const auto add = [&](const Word& names, const char* before, const char* after) {
    if (!names.empty()) clauses.push_back(before + list_of(dtd.tags(names), "or", 4) + after);
  };
  add(repair.losses->no_longer_required, "no longer requires ", "");
  add(repair.losses->newly_repeatable, "lets ", " repeat");
  add(repair.losses->newly_first, "lets ", " come first");
  add(repair.losses->newly_last, "lets ", " come last");
  if (!clauses.empty()) return "it " + list_of(clauses, "and", clauses.size());
  return repair.new_run && !repair.new_run->children.empty() ? describe_run(dtd, *repair.new_run)
                                                             : "";
}

}  // namespace

std::string describe_widening(const Dtd& dtd, const ModelRepair& repair) {
  std::string text = "accepts more";
  if (const std::optional<Word>& content = repair.newly_accepted)
    text +=
        ", such as " + (content->empty() ? "an empty element" : describe_content(dtd, *content));
  const std::string losses = describe_losses(dtd, repair);
  return losses.empty() ? text : fmt::format("{} ({})", text, losses);
}

std::string describe_bulk(const Particle& rewrite, const Element& element) {
  return is_too_long_to_keep(rewrite, element.model->tree())
             ? fmt::format("has {} names", name_count(rewrite))
             : fmt::format("is nested {} groups deep", depth_of(rewrite));
}

std::vector<Advice> advise(const Dtd& dtd, const Element& element, const ModelRepair& repair) {
  std::vector<Advice> advice;
  if (repair.equivalent) {
    advice.push_back(
        {"this model accepts exactly the same content" +
             (repair.wider ? ", but " + describe_bulk(*repair.equivalent, element) : ""),
         &*repair.equivalent});
  } else if (repair.stopping_points) {
    advice.push_back({fmt::format("no unambiguous model {}accepts exactly the same content",
                                  has_all_group(element.model->tree()) ? "without & " : ""),
                      nullptr, ": " + describe_stopping_points(dtd, *repair.stopping_points)});
  } else {
    advice.push_back(
        {repair.fixable
             ? "an unambiguous model with the same content exists, but is too long to write"
             : "the search for a model with the same content stopped at the limit set by "
               "--max-states"});
  }
  if (repair.wider) {
    advice.push_back({fmt::format("this {} {}", repair.equivalent ? "simpler one" : "model",
                                  describe_widening(dtd, repair)),
                      &*repair.wider});
  }
  return advice;
}

}  // namespace dtdcheck::core
