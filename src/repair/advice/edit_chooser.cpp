// Which of an error's guesses becomes its suggestion, so that all those of a report work together.
#include <algorithm>
#include <set>
#include <utility>

#include "base/text/encoding.hpp"
#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

/// Whether its text can be stored in its file, and read back the same.
bool can_be_written(const Edit& edit) {
  if (std::ranges::all_of(edit.text, is_ascii)) return true;
  for (std::string_view rest = edit.text; !rest.empty();
       rest.remove_prefix(decode_utf8(rest).length)) {
    if (decode_utf8(rest).length == 0) return false;
  }
  return encode(edit.text, edit.place.source->encoding).has_value();
}

/// The quote of the entity's literal that it is written in, if any, cannot stand in an edit.
void avoid_enclosing_quote(Edit& edit, const Origin& origin) {
  const bool is_in_literal = !origin.chain.empty() && !origin.chain.back()->reads_a_file;
  if (!is_in_literal) return;
  const Span literal = trace(origin.chain.back()->replacement).written;
  const char mark = literal.begin > 0 ? peek(literal.source->text, literal.begin - 1) : '\0';
  if (is_quote(mark)) std::ranges::replace(edit.text, mark, mark == '"' ? '\'' : '"');
}

/// Puts the edits into files, in order and each once. False if one cannot be made.
bool settle(Guess& guess) {
  for (Edit& edit : guess.edits) {
    const Origin origin = trace(edit.place);
    avoid_enclosing_quote(edit, origin);
    edit.place = origin.written;
    if (!FileTexts::is_editable(*edit.place.source) || !can_be_written(edit)) return false;
  }
  const auto place = [](const Edit& edit) {
    return std::tie(edit.place.source->path, edit.place.begin, edit.place.length);
  };
  std::ranges::stable_sort(guess.edits, {}, place);
  const auto repeats = std::unique(
      guess.edits.begin(), guess.edits.end(),
      [&](const Edit& a, const Edit& b) { return place(a) == place(b) && a.text == b.text; });
  guess.edits.erase(repeats, guess.edits.end());
  const auto overlap = [](const Edit& a, const Edit& b) {
    return a.place.source->path == b.place.source->path && a.place.end() > b.place.begin;
  };
  if (std::ranges::adjacent_find(guess.edits, overlap) != guess.edits.end()) return false;
  append_edits(guess, std::exchange(guess.edits, {}));
  return !guess.edits.empty();
}

std::string signature_of(const Guess& guess) {
  std::string signature;
  for (const Edit& edit : guess.edits) signature += signature_of(edit);
  return signature;
}

class EditChooser {
 public:
  EditChooser(const Dtd& dtd, const FileTexts& texts) : dtd_(dtd), texts_(texts) {}

  void run(std::span<Diagnostic> diagnostics) {
    std::vector<Diagnostic*> order;
    for (Diagnostic& diagnostic : diagnostics) {
      std::vector<Guess> settled;
      std::set<std::string> own;
      for (Guess& guess : diagnostic.guesses) {
        if (!settle(guess) || breaks_literal(guess, diagnostic)) continue;
        const std::string signature = signature_of(guess);
        if (!own.insert(signature).second) continue;
        ++votes_[signature];
        if (!guess.changed_uses.empty())
          wanted_[signature].uses.insert(guess.changed_uses.begin(), guess.changed_uses.end());
        settled.push_back(std::move(guess));
      }
      if (settled.empty() && !diagnostic.guesses.empty() &&
          trace(*diagnostic.place()).written.source->provenance == Provenance::Installed)
        diagnostic.note("this file is installed with the system, so it is never edited");
      diagnostic.guesses = std::move(settled);
      if (!diagnostic.guesses.empty()) order.push_back(&diagnostic);
    }
    // What could not be read comes first, as the rest was found by reading past it.
    std::stable_partition(order.begin(), order.end(), [](const Diagnostic* diagnostic) {
      return verdict_of(diagnostic->rule) == Verdict::Malformed;
    });
    for (Diagnostic* diagnostic : order) choose(*diagnostic);
  }

 private:
  using Place = std::tuple<std::string, std::size_t, std::size_t>;

  /// The uses of entities whose errors ask for one guess.
  struct Wanted {
    std::set<const Inclusion*> uses;
    std::optional<bool> is_harmful;
  };

  /// The text of a general entity is in quotes, and which they are is not known here.
  [[nodiscard]] bool breaks_literal(const Guess& guess, const Diagnostic& diagnostic) const {
    return std::ranges::count(diagnostic.labels, Label::Role::EntityUse, &Label::role) > 0 &&
           entities_holding(*diagnostic.place()).empty() &&
           std::ranges::any_of(guess.edits, [&](const Edit& edit) {
             return edit.text.find_first_of("\"'%") != npos &&
                    holds_declarations(*edit.place.source, dtd_);
           });
  }

  /// An edit to an entity that repairs every use of it is better than one at each use.
  bool repairs_every_use(const Guess& guess) {
    std::size_t& votes = votes_[signature_of(guess)];
    const Span place = guess.edits.front().place;
    if (votes > 1 && weighed_.insert(&votes).second) {
      const auto uses = std::ranges::count_if(dtd_.inclusions, [&](const Inclusion& use) {
        const Span text = use.reads_a_file ? Span() : trace(use.replacement).written;
        return text.source == place.source && text.begin <= place.begin &&
               place.end() <= text.end();
      });
      if (std::cmp_greater(uses, votes)) votes = 1;
    }
    return votes > 1;
  }

  /// Whether it edits an entity that is also used where no error asks for that.
  bool harms_another_use(const Guess& guess) {
    if (guess.changed_uses.empty()) return false;
    Wanted& wanted = wanted_[signature_of(guess)];
    if (wanted.is_harmful) return *wanted.is_harmful;
    if (use_counts_.empty()) count_uses();
    std::map<const Entity*, std::size_t> counts;
    for (const Inclusion* use : wanted.uses) ++counts[entity_at(use->reference.text())];
    wanted.is_harmful = std::ranges::any_of(
        counts, [&](const auto& entry) { return entry.second < use_counts_[entry.first]; });
    return *wanted.is_harmful;
  }

  [[nodiscard]] const Entity* entity_at(std::string_view reference) const {
    return dtd_.find_parameter_entity(dtd_.dialect->naming.name_at(reference, 1));
  }

  /// A section that is off may be switched on.
  void count_uses() {
    for (const Inclusion& use : dtd_.inclusions) ++use_counts_[entity_at(use.reference.text())];
    for (const Span section : dtd_.ignored_sections) {
      const std::string_view text = section.text();
      for (std::size_t at = 0; (at = text.find('%', at)) != npos; ++at)
        ++use_counts_[entity_at(text.substr(at))];
    }
  }

  [[nodiscard]] Place place_of(const Edit& edit) const {
    return {texts_.path_of(*edit.place.source), edit.place.begin, edit.place.end()};
  }

  [[nodiscard]] bool is_free(const Edit& edit) const {
    const auto [path, begin, end] = place_of(edit);
    const auto next = taken_.lower_bound({path, begin, end});
    // Of two insertions at one place, neither says which comes first. For attributes that is all
    // one.
    if (next != taken_.end() && next->first == place_of(edit))
      return begin == end && is_attribute(edit) && next->second;
    const auto clashes = [&](const auto& other) {
      return std::get<0>(other.first) == texts_.path_of(*edit.place.source) &&
             std::get<1>(other.first) < edit.place.end() &&
             edit.place.begin < std::get<2>(other.first);
    };
    return (next == taken_.end() || !clashes(*next)) &&
           (next == taken_.begin() || !clashes(*std::prev(next)));
  }

  static bool is_attribute(const Edit& edit) {
    return edit.text.starts_with(' ') && edit.text.ends_with('"');
  }

  void choose(Diagnostic& diagnostic) {
    std::vector<Guess> guesses = std::exchange(diagnostic.guesses, {});
    std::erase_if(guesses, [this](const Guess& guess) { return harms_another_use(guess); });
    if (diagnostic.is_symptom || guesses.empty()) return;
    std::stable_partition(guesses.begin(), guesses.end(), [&](const Guess& guess) {
      return guesses.size() == 1 || repairs_every_use(guess);
    });
    Guess& guess = guesses.front();
    if (const auto known = causes_.find(signature_of(guess)); known != causes_.end())
      return diagnostic.become_symptom(known->second);
    if (!diagnostic.cause) diagnostic.cause = std::make_shared<Cause>();
    causes_.emplace(signature_of(guess), diagnostic.cause);
    if (guess.revised_error) diagnostic.relocate(*guess.revised_error);
    if (!std::ranges::all_of(guess.edits, [this](const Edit& edit) { return is_free(edit); })) {
      if (!guess.message.empty()) diagnostic.hints = {guess.message};
      return;
    }
    for (const Edit& edit : guess.edits) taken_.emplace(place_of(edit), is_attribute(edit));
    diagnostic.guess(std::move(guess));
  }

  const Dtd& dtd_;
  const FileTexts& texts_;
  std::map<std::string, std::size_t> votes_;  // By signature.
  std::set<const std::size_t*> weighed_;
  std::map<std::string, Wanted> wanted_;  // By signature.
  std::map<const Entity*, std::size_t> use_counts_;
  std::map<std::string, std::shared_ptr<Cause>> causes_;
  std::map<Place, bool> taken_;  // With whether the edit adds an attribute.
};

}  // namespace

void choose_guesses(std::span<Diagnostic> diagnostics, const Dtd& dtd, const FileTexts& texts) {
  EditChooser(dtd, texts).run(diagnostics);
}

}  // namespace dtdcheck::core
