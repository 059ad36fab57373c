#include "repair/models/batch.hpp"

#include <algorithm>

namespace dtdcheck::core {

const Batch::Entry* Batch::find(const std::string& file, Span place) const {
  const auto edits = by_end_.find(file);
  if (edits == by_end_.end()) return nullptr;
  const auto next = edits->second.upper_bound(place.begin);
  return next != edits->second.end() && next->second.edit->place.begin < place.end() ? &next->second
                                                                                     : nullptr;
}

bool Batch::add(Proposal& proposal) {
  if (std::ranges::any_of(proposal.edits, [&](const Respelling& respelling) {
        return find(file_of_(*respelling.edit.place.source), respelling.edit.place) != nullptr;
      }))
    return false;
  for (const Respelling& respelling : proposal.edits) {
    const Edit& edit = respelling.edit;
    by_end_[file_of_(*edit.place.source)].try_emplace(edit.place.end(),
                                                      Entry{&edit, proposals_.size()});
  }
  proposals_.push_back(&proposal);
  return true;
}

Batch Batch::without(const std::set<const Proposal*>& unwanted) const {
  Batch rest(file_of_);
  for (Proposal* proposal : proposals_) {
    if (!unwanted.contains(proposal)) rest.add(*proposal);
  }
  return rest;
}

const Source* Batch::apply(Draft& draft) const {
  for (const auto& [file, entries] : by_end_) {
    std::vector<Edit> edits;
    for (const auto& [end, entry] : entries) edits.push_back(*entry.edit);
    if (!draft.apply(file, edits)) return edits.front().place.source;
  }
  return nullptr;
}

std::vector<Proposal*> Batch::editing(const Element& element, const FileOf& file_of) const {
  std::set<std::size_t> numbers;
  for_each_name(element.model->tree(), [&](const Particle& name) {
    const Origin origin = trace(span_of(name, element));
    std::vector<Span> places{origin.written};
    for (const Inclusion* use : origin.chain) places.push_back(trace(use->reference).written);
    for (const Span place : places) {
      if (const Entry* entry = find(file_of(*place.source), place)) numbers.insert(entry->proposal);
    }
  });
  std::vector<Proposal*> found;
  for (const std::size_t number : numbers) found.push_back(proposals_[number]);
  return found;
}

}  // namespace dtdcheck::core
