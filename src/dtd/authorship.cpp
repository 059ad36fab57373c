#include "dtd/authorship.hpp"

namespace dtdcheck::core {

std::vector<Span> links_of(Span token) {
  std::vector<Span> links;
  for (const Inclusion* use : entities_holding(token))
    links.push_back(trace(use->reference).written);
  links.push_back(trace(token).written);
  return links;
}

Authorship::Authorship(const Dtd& dtd) {
  // A file is first read after the one that refers to it, so these links have no cycle.
  for (const Inclusion& use : dtd.inclusions) {
    if (use.reads_a_file)
      included_at_.try_emplace(use.replacement.source, trace(use.reference).written);
  }
  for (const LostEntity& entity : dtd.overridden_entities) {
    if (!entity.is_parameter) continue;
    const Span binding = trace(entity.binding->written).written;
    if (binding.source != trace(entity.lost.span).written.source)
      overrides_[{binding.source, binding.end()}] = binding.begin;
  }
}

std::vector<Span> Authorship::way_to(Span span) const {
  std::vector<Span> way{trace(span).written};
  while (included_at_.contains(way.back().source))
    way.push_back(included_at_.at(way.back().source));
  return {way.rbegin(), way.rend()};
}

Authorship::Distance Authorship::distance(Span span) const {
  const std::vector<Span> way = way_to(span);
  const Span written = way.back();
  const auto around = overrides_.upper_bound({written.source, written.begin});
  // A document's prolog comes before its external subset.
  return {way.size() - (way.front().source->path.empty() ? 1 : 0),
          around == overrides_.end() || around->first.first != written.source ||
              around->second > written.begin};
}

}  // namespace dtdcheck::core
