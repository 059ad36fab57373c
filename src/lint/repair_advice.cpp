#include "lint/repair_advice.hpp"

#include <fmt/core.h>

#include "lint/ambiguity.hpp"
#include "model/rewrite.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

std::string describe_impasse(const Dtd& dtd, const Impasse& impasse) {
  const auto place = [&](const Word& prefix) {
    return prefix.empty() ? "at the start" : "after " + describe_content(dtd, prefix);
  };
  const std::string first = place(impasse.prefixes[0]);
  const std::string both =
      fmt::format("one repetition can stop both {} and {}", first, place(impasse.prefixes[1]));
  switch (impasse.kind) {
    case Impasse::Kind::OnlyFirstEnds:
      return fmt::format("{}, but only {} may the content end", both, first);
    case Impasse::Kind::OnlyFirstTakesChild:
      return fmt::format("{}, but only {} may {} come next", both, first, dtd.tag(impasse.child));
    case Impasse::Kind::ChildLeadsApart:
      return fmt::format("{}, but what may follow the next {} differs between the two", both,
                         dtd.tag(impasse.child));
    case Impasse::Kind::NoCommonRestart:
      break;
  }
  return both + ", and no one child starts it again wherever it can stop";
}

std::string describe_losses(const Dtd& dtd, const Repair& repair) {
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
  if (!repair.new_neighbours) return "it is less strict about their order or number";
  return fmt::format("it lets {} follow {}", dtd.tag(repair.new_neighbours->second),
                     dtd.tag(repair.new_neighbours->first));
}

}  // namespace

std::string describe_widening(const Dtd& dtd, const Repair& repair) {
  std::string text = "accepts more";
  if (repair.newly_accepted) text += ", such as " + describe_content(dtd, *repair.newly_accepted);
  const std::string losses = describe_losses(dtd, repair);
  return losses.empty() ? text : fmt::format("{} ({})", text, losses);
}

std::string describe_bulk(const Particle& rewrite, const Element& element) {
  return is_too_long_to_keep(rewrite, element.model->tree())
             ? fmt::format("has {} names", name_count(rewrite))
             : fmt::format("is nested {} groups deep", depth_of(rewrite));
}

std::vector<Advice> advise(const Dtd& dtd, const Element& element, const Repair& repair) {
  std::vector<Advice> advice;
  if (repair.equivalent) {
    advice.push_back(
        {"this model accepts exactly the same content" +
             (repair.wider ? ", but " + describe_bulk(*repair.equivalent, element) : ""),
         &*repair.equivalent});
  } else if (repair.impasse) {
    advice.push_back({fmt::format("no unambiguous model {}accepts exactly the same content: {}",
                                  has_all_group(element.model->tree()) ? "without & " : "",
                                  describe_impasse(dtd, *repair.impasse))});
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
