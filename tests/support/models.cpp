#include "support/models.hpp"

#include <random>

#include "check/lone_model.hpp"
#include "model/lazy_dfa.hpp"
#include "model/repair.hpp"
#include "support/naive.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kLetters = "#abcdefghijklmnopqrstuvwxyz";
constexpr std::array kOccurrences{Occurrence::Once, Occurrence::Optional, Occurrence::ZeroOrMore,
                                  Occurrence::OneOrMore};
constexpr std::array kGroupKinds{Particle::Kind::Sequence, Particle::Kind::Choice,
                                 Particle::Kind::All};

void add_with_each_indicator(const Particle& body, std::vector<Particle>& models) {
  for (const Occurrence occurrence : kOccurrences) models.push_back(with(body, occurrence));
}

bool matches_alike(const NaiveModel& naive, const Matcher& matcher, const Word& letters, Word& word,
                   std::size_t room) {
  if (naive.accepts(word) != matcher.is_complete()) return false;
  Word completed = word;
  for (const Symbol name : matcher.completion()) completed.push_back(name);
  if (!naive.accepts(completed)) return false;
  for (const Symbol name : room == 0 ? Word{} : letters) {
    Matcher next = matcher;
    word.push_back(name);
    const bool moved = next.step(name);
    if (moved != matcher.allows(name) ||
        (moved ? !matches_alike(naive, next, letters, word, room - 1) : naive.can_go_on(word)))
      return false;
    word.pop_back();
  }
  return true;
}

/// Which of the short contents over a and b it accepts.
std::vector<bool> fingerprint_of(const NaiveModel& model) {
  constexpr std::size_t kContents = 31;  // Those of up to four children.
  std::vector<bool> accepted;
  for (std::size_t number = 1; number <= kContents; ++number) {
    Word word;
    for (std::size_t bits = number; bits > 1; bits /= 2)
      word.push_back(Symbol{narrow(1 + bits % 2)});
    accepted.push_back(model.accepts(word));
  }
  return accepted;
}

}  // namespace

#ifdef DTDCHECK_SAMPLE
constexpr bool kSamples = true;
#else
constexpr bool kSamples = false;
#endif

std::size_t rounds(std::size_t full) { return kSamples ? full / 4 : full; }

Dice seeded_dice(unsigned seed) {
  return [engine = std::make_shared<std::mt19937>(seed)](std::size_t sides) {
    return (*engine)() % sides;
  };
}

Word word_from(std::string_view letters) {
  Word word;
  for (const char letter : letters) word.push_back(Symbol{narrow(kLetters.find(letter))});
  return word;
}

Particle model_from(std::string_view text) {
  const auto dtd = load_lone_model(text, std::nullopt, {});
  Particle model = (*dtd)[dtd->declaration_order.at(0)].model->tree();
  for_each_name(
      model, [&](Particle& name) { name.symbol = word_from((*dtd)[name.symbol].name()).front(); });
  return model;
}

std::string show(const Particle& model) {
  return to_string(model, [](Symbol symbol) {
    return symbol == kText ? "#PCDATA" : kLetters.substr(index_of(symbol), 1);
  });
}

std::vector<Particle> all_models(std::size_t names) {
  std::vector<Particle> models;
  for (const Symbol name : names == 1 ? word_from("ab") : Word{})
    add_with_each_indicator(Particle::name(name), models);
  for (std::size_t split = 1; split < names; ++split) {
    const std::vector<Particle> rights = all_models(names - split);
    for (const Particle& left : all_models(split)) {
      for (const Particle& right : rights) {
        for (const Particle::Kind kind : kGroupKinds) {
          add_with_each_indicator(Particle::group(kind, {left, right}), models);
          if (!left.is_plain(kind)) continue;
          Particle longer = left;
          longer.members.push_back(right);
          add_with_each_indicator(longer, models);
        }
      }
    }
  }
  return models;
}

std::vector<Particle> models_to_check(std::size_t names) {
  std::vector<Particle> models = all_models(names);
  std::size_t number = 0;
  if (kSamples && names > 2)
    std::erase_if(models, [&](const Particle&) { return ++number % 37 != 0; });
  return models;
}

std::optional<Particle> search_for_equivalent(const Particle& model) {
  static const auto by_fingerprint = [] {
    std::multimap<std::vector<bool>, Particle> models;
    for (std::size_t names = 1; names <= 3; ++names) {
      for (const Particle& candidate : models_to_check(names)) {
        if (has_all_group(candidate)) continue;
        const NaiveModel naive(candidate);
        if (!naive.shortest_conflict()) models.emplace(fingerprint_of(naive), candidate);
      }
    }
    return models;
  }();
  const NaiveModel original(model);
  for (auto [at, end] = by_fingerprint.equal_range(fingerprint_of(original)); at != end; ++at) {
    const NaiveModel candidate(at->second);
    if (candidate.includes(original) && original.includes(candidate)) return at->second;
  }
  return std::nullopt;
}

Particle random_model(const Dice& dice, std::size_t names, std::size_t letters,
                      bool with_all_groups) {
  const Occurrence occurrence = dice(2) == 0 ? Occurrence::Once : kOccurrences.at(dice(4));
  if (names == 1) return Particle::name(Symbol{narrow(1 + dice(letters))}, occurrence);
  Particle group = Particle::group(kGroupKinds.at(dice(with_all_groups ? 3 : 2)), {}, occurrence);
  for (std::size_t left = names; left > 0;) {
    const std::size_t size =
        group.members.size() == 2 ? left : 1 + dice(group.members.empty() ? left - 1 : left);
    group.members.push_back(random_model(dice, size, letters, with_all_groups));
    left -= size;
  }
  return group;
}

std::string ambiguity_mistake(const Particle& model) {
  const NaiveModel naive(model);
  const Glushkov glushkov(model);
  const std::optional<Conflict> first = find_conflict(glushkov);
  if ((first ? std::optional(first->prefix.size()) : std::nullopt) != naive.shortest_conflict())
    return "wrong verdict or length for " + show(model);
  for (const Conflict& conflict : find_conflicts(glushkov, 10)) {
    if (!naive.compete(conflict.prefix, glushkov[conflict.first].particle,
                       glushkov[conflict.second].particle))
      return "false conflict in " + show(model);
  }
  return {};
}

std::string matching_mistake(const Particle& model, std::size_t longest_word) {
  const Glushkov glushkov(model);
  Word word;
  return matches_alike(NaiveModel(model), Matcher(glushkov), distinct_names(model), word,
                       longest_word)
             ? ""
             : "wrong match by " + show(model);
}

std::string repair_mistake(const Particle& model) {
  if (!is_ambiguous(model)) return {};
  const ModelRepair repair = find_repair(model, Limits().states);
  const NaiveModel original(model);
  if (!repair.equivalent && !repair.wider) return "no offer for " + show(model);
  if (repair.equivalent) {
    const NaiveModel same(*repair.equivalent);
    if (same.shortest_conflict() || !same.includes(original) || !original.includes(same))
      return show(*repair.equivalent) + " does not replace " + show(model);
  }
  if (repair.fixable == false) {
    if (const std::optional<Particle> same = search_for_equivalent(model))
      return show(model) + " is said to have no repair, but has " + show(*same);
  }
  if (repair.fixable == true && !repair.equivalent) return "no repair is given for " + show(model);
  if (repair.wider) {
    const NaiveModel wider(*repair.wider);
    const bool shows_more = !repair.newly_accepted || (wider.accepts(*repair.newly_accepted) &&
                                                       !original.accepts(*repair.newly_accepted));
    if (wider.shortest_conflict() || !wider.includes(original) || original.includes(wider) ||
        !shows_more)
      return show(*repair.wider) + " does not widen " + show(model);
  }
  return {};
}

std::vector<Word> all_words(std::size_t longest) {
  std::vector<Word> words{{}};
  for (std::size_t i = 0; words[i].size() < longest; ++i) {
    for (const Symbol name : word_from("ab")) {
      Word longer = words[i];
      longer.push_back(name);
      words.push_back(std::move(longer));
    }
  }
  return words;
}

}  // namespace dtdcheck::core
