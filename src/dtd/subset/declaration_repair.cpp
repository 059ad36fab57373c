// Each guess is made in a copy of the declaration, and the grammar says whether that parses. One
// that only gets further counts if the next error can be repaired too.
#include "dtd/subset/declaration_repair.hpp"

#include <algorithm>

#include "base/text/result.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

/// The same edit in the declaration's own text, for one that is placed where it is written.
std::optional<Edit> in_declaration(const Edit& edit, const DeclarationErrorSite& site) {
  const Span place = edit.place;
  if (place.source == site.declaration.source && place.begin >= site.declaration.begin &&
      place.end() <= site.declaration.end())
    return edit;
  std::vector<Span> parts{site.before, site.found};
  parts.insert(parts.end(), site.parts.begin(), site.parts.end() - 1);
  for (const Span part : parts) {
    for (const Span link : links_of(part)) {
      if (link.source != place.source) continue;
      if (link.end() == place.end())
        return Edit{place.length == 0 ? part.from(part.length) : part, edit.text};
      if (place.length == 0 && link.begin <= place.begin && place.begin < link.end() &&
          (link.begin == place.begin || link.length == part.length))
        return Edit{part.part(place.begin - link.begin, 0), edit.text};
    }
  }
  return std::nullopt;
}

std::optional<Source> repaired_text(const Guess& guess, const DeclarationErrorSite& site) {
  std::vector<Edit> edits;
  for (const Edit& written : guess.edits) {
    const std::optional<Edit> edit = in_declaration(written, site);
    if (!edit || (!edits.empty() && edit->place.begin < edits.back().place.end()))
      return std::nullopt;
    edits.push_back(*edit);
  }
  Source text = edited_source(site.declaration, edits);
  if (lists_a_neighbour_twice(text.text, edits.front().place.begin - site.declaration.begin,
                              site.dialect))
    return std::nullopt;
  return text;
}

/// What follows a declaration that now ends sooner must be able to follow one.
bool ends_well(std::string_view text) {
  const std::size_t end = declaration_length(text);
  const std::size_t next = skip_space(text, end);
  return next == text.size() || text[end - 1] == '[' ||
         std::string_view("<%]").find(text[next]) != npos;
}

/// Where the author's own text may be wrong, nothing is suggested for the base.
void prefer_own_text(std::vector<Guess>& guesses, Span declaration, const Authorship& authorship) {
  const auto distance = [&](const Guess& guess) {
    return authorship.distance(guess.revised_error ? guess.revised_error->place
                                                   : guess.edits.front().place);
  };
  std::ranges::stable_sort(guesses, {}, distance);
  const Authorship::Distance base = authorship.distance(declaration.part(0, 1));
  if (!guesses.empty() && distance(guesses.front()).first < base.first)
    std::erase_if(guesses, [&](const Guess& guess) { return distance(guess).first >= base.first; });
}

/// Gives the error the guesses that repair it, and returns the text with the first made.
std::optional<Source> repair_one(Diagnostic& error, const BrokenDeclaration& declaration) {
  constexpr std::size_t kMostTried = 16;
  constexpr std::size_t kLeastAdvance = 3;  // In parts.
  const DeclarationErrorSite site(error, declaration.dialect);
  // One wrong connector is mended in the same way in every model, with #PCDATA or without.
  const bool flattens_last = is_connector(site.found.text());
  if (!flattens_last) {
    if (std::optional<Source> flat = flatten_mixed_content(error, site, declaration.authorship))
      return flat;
  }
  std::vector<Guess> guesses = guess_declaration(site);
  if (declaration.authorship != nullptr)
    prefer_own_text(guesses, site.declaration, *declaration.authorship);
  std::optional<Source> best;
  std::optional<std::pair<Guess, Source>> partial;
  for (Guess& guess : std::span(guesses).first(std::min(guesses.size(), kMostTried))) {
    std::optional<Source> text = repaired_text(guess, site);
    if (!text) continue;
    std::optional<Diagnostic> next;
    try {
      next = declaration.error_in(text->whole());
    } catch (const Abort&) {
      continue;  // A limit, or an unsupported feature, that only this guess has brought in.
    }
    if (!next && ends_well(text->text)) {
      // A rival that is as sure, or the same edit in another place.
      if (best && (best->text == text->text ? signature_of(guess.edits.front()) !=
                                                  signature_of(error.guesses.front().edits.front())
                                            : guess.grounds.is_plain()))
        error.guesses.front().grounds.doubts |= {Doubt::Rival};
      if (!best) best = std::move(text);
      error.guess(std::move(guess));
    } else if (next && !partial) {
      const std::size_t left = site.parts.size() - site.at;
      Diagnostic scoped = *next;
      scoped.declaration = text->whole();
      const DeclarationErrorSite later(scoped, declaration.dialect);
      if (later.parts.size() - later.at +
              (guess.grounds.kind != RepairKind::Guesswork ? 1 : kLeastAdvance) <=
          left)
        partial = {std::move(guess), std::move(*text)};
    }
  }
  if (!best && flattens_last) best = flatten_mixed_content(error, site, declaration.authorship);
  if (best || !partial) return best;
  error.guess(std::move(partial->first));
  return std::move(partial->second);
}

}  // namespace

bool lists_a_neighbour_twice(std::string_view declaration, std::size_t at, const Dialect& dialect) {
  struct Group {
    std::vector<std::string_view> names;
    bool is_choice = false;
  };
  std::vector<Group> open(1);
  for (const std::string_view part : parts_of(declaration, dialect.naming, comments_of(dialect))) {
    if (part == "(") open.emplace_back();
    if (part == "|") open.back().is_choice = true;
    if (dialect.naming.is_token(part)) open.back().names.push_back(part);
    if (part != ")" || open.size() == 1) continue;
    const std::vector<std::string_view>& names = open.back().names;
    const auto after = std::ranges::find_if(
        names, [&](std::string_view name) { return offset_in(declaration, name) >= at; });
    if (after != names.begin() && after != names.end())
      return open.back().is_choice && (std::ranges::count(names, *after) > 1 ||
                                       std::ranges::count(names, *std::prev(after)) > 1);
    open.pop_back();
  }
  return false;
}

std::optional<DeclarationRepair> repair_declaration(const BrokenDeclaration& declaration) {
  constexpr std::size_t kMostRepairs = 12;
  const std::size_t stored = declaration.store.size();
  DeclarationRepair repair{declaration.text, {}};
  while (std::optional<Diagnostic> error = declaration.error_in(repair.text)) {
    error->declaration = repair.text;
    std::optional<Source> text =
        repair.errors.size() < kMostRepairs ? repair_one(*error, declaration) : std::nullopt;
    if (!text) {
      declaration.store.resize(stored);
      return std::nullopt;
    }
    repair.errors.push_back(std::move(*error));
    repair.text = declaration.store.emplace_back(std::move(*text)).whole();
  }
  repair.text.length = declaration_length(repair.text.text());
  return repair;
}

std::optional<Span> blame_declaration(const Diagnostic& error, const Dialect& dialect,
                                      const Authorship& authorship) {
  auto [left, links] = DeclarationErrorSite(error, dialect).own_links();
  std::ranges::reverse(links);
  links.insert(links.end(), left.rbegin(), left.rend());
  const auto distance = [&](Span link) { return authorship.distance(link); };
  const Span nearest = *std::ranges::min_element(links, {}, distance);
  const bool is_nearer = distance(nearest) < distance(error.declaration->part(0, 1)) &&
                         distance(nearest) < distance(*error.place());
  return is_nearer ? std::optional(nearest) : std::nullopt;
}

}  // namespace dtdcheck::core
