// The slip that caused an error is at it or just before it, in the start tag of an element that is
// still open, or in earlier text that has the remains of a tag.
#include <algorithm>
#include <set>

#include "repair/content/candidates.hpp"

namespace dtdcheck::core::repair {
namespace {

std::optional<Repair> repair_for(const Slip& slip, const ErrorSite& site) {
  const Reader& reader = site.reader;
  const LexedChunk& lexed = reader.lexed;
  const Span written = lexed.span_of(slip.written);
  const ItemIndex first = lexed.item_at(written.begin);
  ItemIndex end = first;
  while (end < lexed.size() && lexed[end].kind != Item::Kind::Finish &&
         lexed.span_of(lexed[end].text).begin < written.end())
    ++end;
  const auto old = std::span(lexed.items).subspan(first, end - first);
  // Text is dropped only where none may stand.
  if (slip.drops_text && (site.error != ErrorKind::Content || site.at() < first ||
                          site.at() >= end || lexed[site.at()].kind != Item::Kind::Text))
    return std::nullopt;
  const bool is_broken = old.size() != 1 || old[0].is_broken || old[0].kind == Item::Kind::Text ||
                         old[0].kind == Item::Kind::Opaque;
  // What may be well-formed is not made otherwise.
  if (lexed.is_xml() && site.error != ErrorKind::Nesting && site.mismatches.empty() &&
      std::ranges::none_of(old, &Item::is_broken))
    return std::nullopt;
  const bool is_sound =
      !is_broken && (lexed.chunk.setting.models == nullptr || old[0].symbol == kNoName ||
                     lexed.element(old[0].symbol) != nullptr);
  if (!is_broken && lexed.is_xml() && old[0].kind != Item::Kind::End &&
      slip.items.front().first == Item::Kind::Empty &&
      (old[0].kind == Item::Kind::Empty || lexed.attributes_of(old[0].token).empty()))
    return std::nullopt;

  const bool ends_empty_element = is_sound && first > 0 && old[0].kind == Item::Kind::Start &&
                                  slip.items.front() == std::pair(Item::Kind::End, old[0].symbol) &&
                                  reader.automaton.start(old[0].symbol) == State::Nothing;
  // Such an element holds nothing, not even the white space for which there is no item.
  if (ends_empty_element && (lexed[first - 1].kind != Item::Kind::Start ||
                             lexed[first - 1].text.end() != old[0].text.begin()))
    return std::nullopt;

  Repair repair{
      Repair::Kind::Slip, is_sound ? kChangeSoundTag : kPlainMistake - 1, {}, {RepairKind::Slip}};
  // "<br><br>" is likelier two elements, so the errors of the second do not count for this.
  if (ends_empty_element && lexed[first - 1].text == old[0].text) repair.cost += 2 * kLaterError;
  repair.slip = &slip;
  repair.changes_sound_tag = is_sound;
  const Change text{first, Change::Kind::InsertElement, kText};
  if (!old.empty() && old.front().text.begin() < slip.written.begin())
    repair.changes.push_back(text);
  for (const auto& [kind, name] : slip.items) {
    if (kind == Item::Kind::Empty && !reader.automaton.is_complete(reader.automaton.start(name)))
      return std::nullopt;
    repair.changes.push_back({first,
                              kind == Item::Kind::Start ? Change::Kind::InsertStart
                              : kind == Item::Kind::End ? Change::Kind::InsertEnd
                                                        : Change::Kind::InsertElement,
                              name});
  }
  if (!old.empty() && trim(old.back().text).end() > slip.written.end())
    repair.changes.push_back(text);
  for (ItemIndex at = first; at < end; ++at) repair.changes.push_back({at, Change::Kind::Drop});
  if (is_sound) {
    const ItemIndex parent = reader.places[first].parent;
    repair.grounds.doubts = doubt_if(slip.items.front().second != old[0].symbol, Doubt::OtherName) |
                            doubt_if(looks_like_text(reader, first) ||
                                         (parent != kNoItem && looks_like_text(reader, parent)),
                                     Doubt::MayBeText);
  }
  return repair;
}

}  // namespace

void add_slips(const ErrorSite& site, SlipFinder& finder, std::vector<Repair>& candidates) {
  constexpr ItemIndex kFarthest = 1000;
  const LexedChunk& lexed = site.reader.lexed;
  const ItemIndex at = site.at();
  std::set<ItemIndex, std::greater<>> suspects{at};
  if (site.error != ErrorKind::None) suspects = suspects_of(site);
  // A "<" may have been typed in the middle of a tag.
  if (at > 0 && site.error == ErrorKind::None) suspects.insert(at - 1);
  if (site.error != ErrorKind::None && at + 1 < lexed.size()) suspects.insert(at + 1);
  if (site.error != ErrorKind::None) {
    for (const ItemIndex earlier : finder.remains_between(at - std::min(at, kFarthest), at))
      suspects.insert(earlier);
  }
  for (const ItemIndex item : suspects) {
    for (const Slip& slip : finder.at(item)) {
      std::optional<Repair> repair = repair_for(slip, site);
      const bool mends_this =
          repair && repair->changes.front().at <= at && at <= repair->changes.back().at;
      if (repair && (site.error != ErrorKind::None || mends_this))
        candidates.push_back(std::move(*repair));
    }
  }
}

}  // namespace dtdcheck::core::repair
