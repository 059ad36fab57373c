#include "document/validate/id_table.hpp"

#include <fmt/format.h>

#include "base/text/pipe_history.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {

std::pair<IdTable::Id, IdTable::Entry*> IdTable::entry_for(std::string_view id) {
  const auto [number, is_new] = names_.intern(id);
  if (is_new) entries_.emplace_back();
  return {number, &entries_[index_of(number)]};
}

std::optional<Span> IdTable::define(std::string_view id, Span where) {
  Entry& entry = *entry_for(id).second;
  if (entry.is_defined) return Span{entry.source, entry.begin, entry.length};
  entry = {where.source, where.begin, narrow(where.length), true, false};
  if (where.source->history) where.source->history->remember(where);
  return std::nullopt;
}

void IdTable::refer(std::string_view id, std::string_view written, Span where,
                    const std::function<std::string()>& xpath) {
  const auto [number, entry] = entry_for(id);
  if (entry->is_defined) return;
  const bool is_respelt = written.data() != id.data() && written != id;
  waiting_.push_back({number, where, nullptr});
  if (is_respelt || xpath)
    waiting_.back().details = std::make_unique<Details>(
        Details{std::string(is_respelt ? written : ""), xpath ? xpath() : ""});
  if (waiting_.size() < sweep_at_) return;
  std::erase_if(waiting_, [&](const Waiting& reference) {
    return entries_[index_of(reference.id)].is_defined;
  });
  sweep_at_ = std::max(sweep_at_, 2 * waiting_.size());
}

std::vector<Span> IdTable::waiting_references() const {
  std::vector<Span> places;
  for (const Waiting& reference : waiting_) {
    if (!entries_[index_of(reference.id)].is_defined) places.push_back(reference.where);
  }
  return places;
}

void IdTable::note_bad_name(std::string_view value, Span where, AttributeType type) {
  constexpr std::size_t kLongest = 200;
  if (value.empty() || value.size() >= kLongest) return;
  std::string words(value);
  if (type == AttributeType::Id) {
    std::ranges::replace_if(
        words, [](char c) { return !is_letter(c) && !is_digit(c) && c != '.'; }, '-');
    if (!is_letter(words.front())) words.insert(0, "id");
  } else if (type == AttributeType::Idref || type == AttributeType::Idrefs) {
    std::ranges::replace_if(
        words, [](char c) { return c == '#' || c == ',' || c == ';'; }, ' ');
  } else {
    return;
  }
  bad_names_.try_emplace({where.source, where.begin}, BadName{collapse_space(words), type});
}

std::size_t IdTable::next_suffix(std::string_view id) {
  std::size_t& suffix = suffixes_.try_emplace(entry_for(id).first, 1).first->second;
  while (is_defined(fmt::format("{}-{}", id, ++suffix))) {
  }
  return suffix;
}

bool IdTable::is_defined(std::string_view id) const {
  const std::optional<Id> known = names_.find(id);
  return known && entries_[index_of(*known)].is_defined;
}

void IdTable::guess_name(const BadName& bad, Diagnostic& error, NearIds& near) const {
  if (bad.type == AttributeType::Id) {
    if (!is_defined(bad.words)) error.guess_text(bad.words);
    return;
  }
  std::vector<std::string> meant;
  bool are_exact = true;
  bool are_found = true;
  for_each_token(bad.words, [&](std::string_view word) {
    const bool is_exact = is_defined(word) || is_defined(upper(word));
    const std::vector<std::string> ids = is_exact ? std::vector{std::string(word)} : near.of(word);
    are_exact = are_exact && is_defined(word);
    are_found = are_found && ids.size() == 1;
    if (!ids.empty()) meant.push_back(ids.front());
  });
  if (are_found && (meant.size() == 1 || (meant.size() > 1 && bad.type == AttributeType::Idrefs)))
    error.guess_names(*error.place(), std::array{join(meant, " ")}, "\"{}\"")
        .on_grounds(are_exact ? RepairKind::Punctuation : RepairKind::Guesswork);
}

void IdTable::guess_id(const Waiting& reference, Diagnostic& error, NearIds& near) const {
  const std::string_view id = names_.name(reference.id);
  std::vector<std::string> ids = near.of(id);
  // SGML's IDs are kept in capitals, which the author may not write.
  const std::string written = reference.details ? reference.details->written : "";
  if (!written.empty() && lower(written) == written)
    std::ranges::transform(ids, ids.begin(), lower);
  if (ids.size() == 1) {
    error.guess_names(reference.where, ids, "\"{}\"")
        .on_grounds(equal_ignoring_case(ids.front(), id) ? RepairKind::LetterCase
                                                         : RepairKind::Guesswork);
  } else if (!ids.empty()) {
    std::ranges::transform(ids, ids.begin(), quote);
    error.hint("did you mean " + list_of(ids, "or") + "?");
  }
}

void IdTable::report_unknown(Diagnostics& found) const {
  NearIds near;
  // By their places among the errors that are kept.
  std::vector<std::pair<std::size_t, const BadName*>> bad_names;
  std::vector<std::pair<std::size_t, const Waiting*>> dangling;
  for (std::size_t i = 0; i < found.kept().size() && !bad_names_.empty(); ++i) {
    const Diagnostic& error = found.kept()[i];
    const auto bad = error.rule == Rule::BadAttributeValue && error.guesses.empty()
                         ? bad_names_.find({error.place()->source, error.place()->begin})
                         : bad_names_.end();
    if (bad == bad_names_.end()) continue;
    bad_names.emplace_back(i, &bad->second);
    for_each_token(bad->second.words, [&](std::string_view word) {
      if (bad->second.type != AttributeType::Id && !is_defined(word)) near.want(word);
    });
  }
  for (const Waiting& reference : waiting_) {
    const Entry& entry = entries_[index_of(reference.id)];
    if (entry.is_defined || entry.is_excused || found.drops(Rule::UnknownId)) continue;
    const std::string_view id = names_.name(reference.id);
    const Details details = reference.details ? *reference.details : Details();
    const std::size_t place = found.kept().size();
    found
        .add(Diagnostic(Rule::UnknownId, reference.where,
                        fmt::format("no element has the ID {}",
                                    quote(details.written.empty() ? id : details.written)))
                 .about(id))
        .xpath = details.xpath;
    if (found.kept().size() == place) continue;
    dangling.emplace_back(place, &reference);
    near.want(id);
  }
  for (std::size_t i = 0; i < entries_.size() && near.wants_any(); ++i) {
    if (entries_[i].is_defined) near.offer(names_.name(static_cast<Id>(i)));
  }
  for (const auto& [place, bad] : bad_names) guess_name(*bad, found.kept()[place], near);
  for (const auto& [place, reference] : dangling) guess_id(*reference, found.kept()[place], near);
}

}  // namespace dtdcheck::core
