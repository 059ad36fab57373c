#include "report/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/json.hpp"

namespace dtdcheck::core {
namespace {

/// The parts of the text, in order.
enum class Section : std::uint8_t { Breaking, Undecided, Accepted, Compatible };

Section section_of(const ReleaseNote& note) {
  if (note.is_accepted) return Section::Accepted;
  if (note.impact == Impact::Compatible) return Section::Compatible;
  return note.impact == Impact::Breaking ? Section::Breaking : Section::Undecided;
}

std::string text_of_note(const ReleaseNote& note, Colour colour) {
  constexpr std::array kInks{Ink::Error, Ink::Warning, Ink::Margin, Ink::Margin};
  const std::string heading = fmt::format(
      "{}[{}]", note.is_accepted ? "accepted" : name_of(note.impact), name_of(note.kind));
  std::string line =
      fmt::format("{}: {}\n", paint(heading, kInks.at(index_of(section_of(note))), colour),
                  printable(note.sentence));
  if (note.subjects.empty()) return line;
  // Whoever must act on a change needs every name.
  constexpr std::size_t kMostNames = 40;
  const std::size_t most = section_of(note) < Section::Accepted ? npos : kMostNames;
  return line + wrap(list_of(note.subjects, "and", most), "    ", "    ");
}

}  // namespace

std::string comparison_text(const Comparison& comparison, Colour colour) {
  std::string text;
  std::vector<ReleaseNote> notes = release_notes(comparison.changes);
  std::ranges::stable_sort(notes, {}, section_of);
  for (const ReleaseNote& note : notes) text += text_of_note(note, colour);
  const auto count = [&](Section section) {
    return std::ranges::count(notes, section, section_of);
  };
  const auto if_any = [&](Section section, std::string_view word) {
    return count(section) == 0 ? "" : fmt::format(", {} {}", count(section), word);
  };
  constexpr std::array<std::string_view, 3> kConclusions{
      "Every document that was valid still is",
      "Whether every valid document stays valid is undecided",
      "A document that was valid could now be invalid"};
  const bool passes = comparison.impact() == Impact::Compatible;
  Names provisos;
  if (passes && count(Section::Accepted) > 0) provisos.emplace_back("the accepted changes");
  if (passes && !comparison.exceptions.empty()) provisos.emplace_back("the exceptions below");
  text += fmt::format(
      "{}{}{}{}: {}, {} breaking{}{}; {} kept the same content.\n", text.empty() ? "" : "\n",
      kConclusions.at(index_of(comparison.impact())), provisos.empty() ? "" : ", but for ",
      list_of(provisos, "and"), count_of(notes.size(), "change"), count(Section::Breaking),
      if_any(Section::Undecided, "undecided"), if_any(Section::Accepted, "accepted"),
      count_of(comparison.same_content.size(), "element"));
  for (const Exception exception : passes ? comparison.exceptions : std::set<Exception>())
    text += fmt::format("exception[{}]: {}\n", name_of(exception), describe(exception));
  return text;
}

std::string comparison_json(const Comparison& comparison, const std::string& old_path,
                            const std::string& new_path) {
  Json changes = Json::array();
  for (const DtdChange& change : comparison.changes) {
    Json& json = changes.emplace_back(Json{{"kind", name_of(change.kind)},
                                           {"impact", name_of(change.impact)},
                                           {"message", describe(change)}});
    if (change.is_accepted) json["accepted"] = true;
    if (!change.element.empty()) json["element"] = change.element;
    if (!change.name.empty()) json["name"] = change.name;
    if (!change.lost_children.empty()) json["lost_children"] = change.lost_children;
    if (!change.gained_children.empty()) json["gained_children"] = change.gained_children;
    if (change.now_rejected) json["now_rejected"] = *change.now_rejected;
    if (change.now_accepted) json["now_accepted"] = *change.now_accepted;
  }
  Json exceptions = Json::array();
  for (const Exception exception : comparison.exceptions)
    exceptions.push_back({{"kind", name_of(exception)}, {"message", describe(exception)}});
  return dump({{"old", old_path},
               {"new", new_path},
               {"verdict", name_of(comparison.impact())},
               {"changes", changes},
               {"same_content", comparison.same_content},
               {"exceptions", exceptions}}) +
         '\n';
}

}  // namespace dtdcheck::core
