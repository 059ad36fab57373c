#include "report/comparison.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/json.hpp"

namespace dtdcheck::core {

std::string comparison_text(const Comparison& comparison, Colour colour) {
  std::string text;
  const std::vector<ReleaseNote> notes = release_notes(comparison.changes);
  std::array<std::size_t, 3> counts{};
  for (const auto& [impact, ink] :
       {std::pair(Impact::Breaking, Ink::Error), std::pair(Impact::Undecided, Ink::Warning),
        std::pair(Impact::Compatible, Ink::Margin)}) {
    for (const ReleaseNote& note : notes) {
      if (note.impact != impact) continue;
      ++counts.at(index_of(impact));
      text += fmt::format(
          "{}: {}\n",
          paint(fmt::format("{}[{}]", name_of(impact), name_of(note.kind)), ink, colour),
          printable(note.sentence));
      if (note.subjects.empty()) continue;
      // Whoever must act on a change needs every name.
      constexpr std::size_t kMostNames = 40;
      text += wrap(list_of(note.subjects, "and", impact == Impact::Compatible ? kMostNames : npos),
                   "    ", "    ");
    }
  }
  constexpr std::array<std::string_view, 3> kConclusions{
      "Every document that was valid still is",
      "Whether every valid document stays valid is undecided",
      "A document that was valid could now be invalid"};
  const std::size_t undecided = counts[index_of(Impact::Undecided)];
  const bool has_exceptions =
      comparison.impact() == Impact::Compatible && !comparison.exceptions.empty();
  text += fmt::format("{}{}{}: {}, {} breaking{}; {} kept the same content.\n",
                      text.empty() ? "" : "\n", kConclusions.at(index_of(comparison.impact())),
                      has_exceptions ? ", but for the exceptions below" : "",
                      count_of(notes.size(), "change"), counts[index_of(Impact::Breaking)],
                      undecided == 0 ? "" : fmt::format(", {} undecided", undecided),
                      count_of(comparison.same_content.size(), "element"));
  for (const Exception exception : has_exceptions ? comparison.exceptions : std::set<Exception>())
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
