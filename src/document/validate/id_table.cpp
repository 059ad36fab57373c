#include "document/validate/id_table.hpp"

#include <fmt/format.h>

#include "base/text/pipe_history.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

std::string digits_of(std::string_view id) {
  std::string digits;
  std::ranges::copy_if(id, std::back_inserter(digits), is_digit);
  return digits;
}

}  // namespace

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
  constexpr std::size_t kMost = 200;
  if (bad_names_.size() < kMost && value.size() < kMost)
    bad_names_.push_back({std::string(value), where, type});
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

std::vector<std::string> IdTable::near_ids(std::string_view written,
                                           std::size_t& comparisons) const {
  constexpr std::size_t kMostComparisons = 2'000'000;
  if (written.empty() || (comparisons += entries_.size()) > kMostComparisons) return {};
  NearestName nearest(written);
  std::vector<std::string> longer;  // With a prefix or a suffix that the reference leaves out.
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const std::string_view id = names_.name(static_cast<Id>(i));
    if (!entries_[i].is_defined) continue;
    // "tbl4" is no slip for "tbl1".
    if (digits_of(id) == digits_of(written)) nearest.offer(id);
    constexpr std::size_t kLongStart = 8;
    if (id.starts_with(written) && !is_digit(peek(id, written.size())) &&
        (written.size() >= kLongStart || !is_letter(peek(id, written.size()))))
      longer.emplace_back(id);
    if (id.size() <= written.size() || !id.ends_with(written)) continue;
    const char joint = id[id.size() - written.size() - 1];
    if (is_digit(written.front()) ? !is_digit(joint) : !is_letter(joint) && !is_digit(joint))
      longer.emplace_back(id);
  }
  std::ranges::sort(longer);
  if (!longer.empty() && longer.back().starts_with(longer.front())) longer.resize(1);
  if (longer.size() == 1 && (is_digit(written.front()) || !nearest.is_clear())) return longer;
  return {nearest.equally_near().begin(), nearest.equally_near().end()};
}

void IdTable::guess_name(const BadName& bad, Diagnostic& error, std::size_t& comparisons) const {
  std::string words = bad.value;
  if (bad.type == AttributeType::Id) {
    std::ranges::replace_if(
        words, [](char c) { return !is_letter(c) && !is_digit(c) && c != '.'; }, '-');
    if (!is_letter(peek(words, 0))) words.insert(0, "id");
    if (!is_defined(words) && !bad.value.empty()) error.guess_text(words);
    return;
  }
  if (bad.type != AttributeType::Idref && bad.type != AttributeType::Idrefs) return;
  std::ranges::replace_if(
      words, [](char c) { return c == '#' || c == ',' || c == ';'; }, ' ');
  std::vector<std::string> meant;
  bool are_exact = true;
  bool are_found = true;
  for_each_token(collapse_space(words), [&](std::string_view word) {
    const bool is_exact = is_defined(word) || is_defined(upper(word));
    const std::vector<std::string> ids =
        is_exact ? std::vector{std::string(word)} : near_ids(word, comparisons);
    are_exact = are_exact && is_defined(word);
    are_found = are_found && ids.size() == 1;
    if (!ids.empty()) meant.push_back(ids.front());
  });
  if (are_found && (meant.size() == 1 || (meant.size() > 1 && bad.type == AttributeType::Idrefs)))
    error.guess_names(bad.where, std::array{join(meant, " ")}, "\"{}\"")
        .on_grounds(are_exact ? RepairKind::Punctuation : RepairKind::Guesswork);
}

void IdTable::report_unknown(Diagnostics& found) const {
  std::size_t comparisons = 0;
  for (Diagnostic& error : bad_names_.empty() ? std::span<Diagnostic>() : found.kept()) {
    const auto bad = error.rule == Rule::BadAttributeValue && error.guesses.empty()
                         ? std::ranges::find(bad_names_, error.place(), &BadName::where)
                         : bad_names_.end();
    if (bad != bad_names_.end()) guess_name(*bad, error, comparisons);
  }
  for (const Waiting& reference : waiting_) {
    const Entry& entry = entries_[index_of(reference.id)];
    if (entry.is_defined || entry.is_excused || found.drops(Rule::UnknownId)) continue;
    const std::string_view id = names_.name(reference.id);
    const Details details = reference.details ? *reference.details : Details();
    Diagnostic& error =
        found.add(Diagnostic(Rule::UnknownId, reference.where,
                             fmt::format("no element has the ID {}",
                                         quote(details.written.empty() ? id : details.written)))
                      .about(id));
    error.xpath = details.xpath;
    std::vector<std::string> ids = near_ids(id, comparisons);
    // SGML's IDs are kept in capitals, which the author may not write.
    if (!details.written.empty() && lower(details.written) == details.written)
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
}

}  // namespace dtdcheck::core
