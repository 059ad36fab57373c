// Changes that make an SGML document be read differently.
//
// Tags that are left out are worked out from the models, so even a wider model can break a
// document: a child that it now takes may have implied a tag, or have been an inclusion that left
// the model where it was. The two models are walked side by side in search of such a child.

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/diff/comparers.hpp"
#include "dtd/diff/implied_tags.hpp"
#include "model/budget.hpp"

namespace dtdcheck::core {
namespace {

/// Those of `names`, which belong to `dtd`, that `others`, which belong to `other`, lacks.
Word lacking(const Dtd& dtd, Word names, const Dtd& other, const Word& others) {
  const std::set<Symbol> known(others.begin(), others.end());
  std::erase_if(names, [&](Symbol name) {
    const Element* there = other.find_element(dtd[name].name());
    return there != nullptr && known.contains(there->symbol);
  });
  return names;
}

bool has_declared_content(const Element& element) {
  return !element.model && element.content != ContentKind::Any;
}

std::string map_name(const Dtd& dtd, std::optional<MapId> map) {
  return map ? std::string(dtd.map_names.name(*map)) : "";
}

std::map<std::string, std::string_view> mappings_of(const ShortReferenceMap& map) {
  std::map<std::string, std::string_view> entities;
  for (const auto& [delimiter, entity] : map.mappings) entities.emplace(delimiter, entity.text());
  return entities;
}

class SgmlMarkupComparer {
 public:
  SgmlMarkupComparer(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states)
      : old_(old_dtd), new_(new_dtd), states_(states), implied_(old_dtd) {}

  void operator()(const Element& old, const Element& now, Comparison& result) {
    const auto report = [&](Impact impact, std::string what) {
      result.add(ChangeKind::MarkupChanged, impact, old.name(), {}, std::move(what));
    };
    if (old.may_omit_start != now.may_omit_start)
      report(breaking_if(old.may_omit_start), now.may_omit_start
                                                  ? "may now omit its start tag"
                                                  : "may no longer omit its start tag");
    if (old.may_omit_end != now.may_omit_end && old.content != ContentKind::Empty)
      report(breaking_if(old.may_omit_end),
             now.may_omit_end ? "may now omit its end tag" : "may no longer omit its end tag");
    if (old.content != now.content && (has_declared_content(old) || has_declared_content(now)))
      report(Impact::Breaking, "is read differently: it changes to or from EMPTY, CDATA or RCDATA");
    if (map_name(old_, old.map) != map_name(new_, now.map))
      report(Impact::Breaking, "is read with other short references");
    Budget budget(states_);
    const auto other = within_budget([&] { return find_other_reading(old, now, budget); });
    if (!other)
      report(Impact::Undecided,
             "may imply other tags: its model is past the limit set by --max-states");
    if (other && *other) report(Impact::Breaking, **other);
    compare_exceptions(old, now, result);
  }

 private:
  /// Where one content has brought each model.
  struct Pair {
    Matcher before;
    Matcher after;
    std::optional<Symbol> detour;  ///< What the new model took on the way, and the old passed over.
  };

  /// The first way in which the new model reads a document otherwise, in words.
  [[nodiscard]] std::optional<std::string> find_other_reading(const Element& old,
                                                              const Element& now, Budget& budget) {
    if (!old.model || has_declared_content(now)) return std::nullopt;
    const Particle new_tree = translate(model_of(new_, now), new_, old_);
    if (new_tree == old.model->tree()) return std::nullopt;
    const Glushkov new_model(new_tree);
    const bool gains_text = old.content == ContentKind::Elements && now.content != old.content;
    std::vector<Pair> pairs{{Matcher(old.model->glushkov(), policy_of(old)),
                             Matcher(new_model, policy_of(now)), std::nullopt}};
    std::set<std::tuple<std::vector<MatchState>, std::vector<MatchState>, bool>> seen;
    const auto reach = [&](Pair pair) {
      budget.spend(4 + pair.before.model().seen_size());
      if (seen.emplace(pair.before.states(), pair.after.states(), pair.detour.has_value()).second)
        pairs.push_back(std::move(pair));
      budget.require_room_for(pairs.size());
    };
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const Pair pair = pairs[i];
      if (auto lost = find_lost_implication(old, pair)) return lost;
      // Without a detour, a loss is one of content, and is reported as that.
      bool is_stuck = pair.before.is_complete() && !pair.after.is_complete();
      for (const Symbol name : pair.before.expected(npos)) {
        Pair moved = pair;
        moved.before.step(name);
        moved.after.step(name) ? reach(std::move(moved)) : void(is_stuck = true);
      }
      if (gains_text && (!pair.after.allows(kText) || (is_stuck && pair.detour == kText)))
        return "now has #PCDATA, so white space between its children can be an error";
      if (is_stuck && pair.detour)
        return fmt::format("now takes in {}, so it can no longer stand anywhere as an inclusion",
                           old_.tag(*pair.detour));
      for (const Symbol name : pair.after.expected(npos)) {
        budget.spend(1);
        if (pair.before.allows(name) || !(name == kText ? gains_text : implied_.is_included(name)))
          continue;
        Pair moved{pair.before, pair.after, name};
        moved.after.step(name);
        reach(std::move(moved));
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::string> find_lost_implication(const Element& old,
                                                                 const Pair& pair) {
    const std::optional<Symbol> required = pair.before.required();
    if (required && old_[*required].may_omit_start && pair.after.required() != required)
      return "no longer implies the start tag of " + old_.tag(*required);
    const bool is_complete = pair.before.is_complete();
    for (const Symbol name : pair.after.expected(npos)) {
      const bool is_new = !pair.before.allows(name);
      if (is_new && implied_.can_start(required, name))
        return fmt::format("now takes in {}, which could imply the start tag of {}", old_.tag(name),
                           old_.tag(*required));
      if (is_new && is_complete && implied_.can_end(old.symbol, name))
        return fmt::format("now takes in {}, which could imply its end tag", old_.tag(name));
      if (is_complete && implied_.is_excluded(name) && pair.after.resists_exclusion(name) &&
          !pair.before.resists_exclusion(name) && implied_.can_end(old.symbol, name))
        return fmt::format("now has {} where an exclusion cannot apply", old_.tag(name));
    }
    return std::nullopt;
  }

  void compare_exceptions(const Element& old, const Element& now, Comparison& result) {
    const auto report = [&](bool breaks, const char* verb, const Dtd& dtd, const Word& names) {
      if (!names.empty())
        result.add(ChangeKind::MarkupChanged, breaking_if(breaks), old.name(), {},
                   verb + list_of(dtd.tags(names), "and", npos));
    };
    const auto imply_tags = [&](const Dtd& dtd, const Word& names) {
      return std::ranges::any_of(names, [&](Symbol name) {
        return implied_.can_imply_any(translate(Particle::name(name), dtd, old_).symbol);
      });
    };
    const Word allowed_again = lacking(old_, old.exclusions, new_, now.exclusions);
    const Word included = lacking(new_, now.inclusions, old_, old.inclusions);
    report(true, "now excludes ", new_, lacking(new_, now.exclusions, old_, old.exclusions));
    report(imply_tags(old_, allowed_again), "no longer excludes ", old_, allowed_again);
    report_lost_inclusions(old, lacking(old_, old.inclusions, new_, now.inclusions), result);
    report(imply_tags(new_, included), "now includes ", new_, included);
  }

  void report_lost_inclusions(const Element& old, const Word& lost, Comparison& result) const {
    if (lost.empty()) return;
    const auto change_for = [&](const Word& names) {
      return DtdChange{ChangeKind::MarkupChanged,
                       Impact::Breaking,
                       std::string(old.name()),
                       {},
                       "no longer includes " + list_of(old_.tags(names), "and", npos)};
    };
    DtdChange& change = result.changes.emplace_back(change_for(lost));
    Word kept;
    for (const Symbol symbol : lost) {
      if (is_removed(old_[symbol], new_)) {
        change.removed_children.emplace_back(old_[symbol].name());
      } else {
        kept.push_back(symbol);
      }
    }
    if (!kept.empty() && kept != lost) change.besides_removals.push_back(change_for(kept));
  }

  const Dtd& old_;
  const Dtd& new_;
  std::size_t states_;
  ImpliedTags implied_;
};

}  // namespace

Comparer sgml_markup_comparer(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states) {
  return SgmlMarkupComparer(old_dtd, new_dtd, states);
}

void compare_maps(const Dtd& old_dtd, const Dtd& new_dtd, Comparison& result) {
  for (std::size_t i = 0; i < old_dtd.maps.size(); ++i) {
    const auto now = new_dtd.map_names.find(old_dtd.map_names.name(static_cast<MapId>(i)));
    if (mappings_of(old_dtd.maps[i]) !=
        mappings_of(now ? new_dtd.maps[index_of(*now)] : ShortReferenceMap()))
      result.add(ChangeKind::MarkupChanged, Impact::Breaking, {}, {},
                 fmt::format("the short reference map \"{}\" {}", old_dtd.maps[i].span.text(),
                             now ? "has changed" : "is removed"));
  }
}

}  // namespace dtdcheck::core
