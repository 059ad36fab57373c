#include "report/comparison.hpp"

#include <fmt/core.h>

#include "report/escape.hpp"
#include "report/json.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {

std::string comparison_text(const Comparison& comparison, Colour colour) {
  std::string text;
  std::array<std::size_t, 3> counts{};
  for (const auto& [impact, ink] :
       {std::pair(Impact::Breaking, Ink::Error), std::pair(Impact::Undecided, Ink::Warning),
        std::pair(Impact::Compatible, Ink::Margin)}) {
    for (const DtdChange& change : comparison.changes) {
      if (change.impact != impact) continue;
      ++counts.at(index_of(impact));
      text += fmt::format(
          "{}: {}\n",
          paint(fmt::format("{}[{}]", name_of(impact), name_of(change.kind)), ink, colour),
          printable(change.message));
    }
  }
  constexpr std::array<std::string_view, 3> kConclusions{
      "Every document that was valid still is",
      "Whether every valid document stays valid is undecided",
      "A document that was valid could now be invalid"};
  const std::size_t undecided = counts[index_of(Impact::Undecided)];
  return text + fmt::format("{}{}: {}, {} breaking{}; {} kept the same content.\n",
                            text.empty() ? "" : "\n",
                            kConclusions.at(index_of(comparison.impact())),
                            count_of(comparison.changes.size(), "change"),
                            counts[index_of(Impact::Breaking)],
                            undecided == 0 ? "" : fmt::format(", {} undecided", undecided),
                            count_of(comparison.same_content.size(), "element"));
}

std::string comparison_json(const Comparison& comparison, const std::string& old_path,
                            const std::string& new_path) {
  Json changes = Json::array();
  for (const DtdChange& change : comparison.changes) {
    Json& json = changes.emplace_back(Json{{"kind", name_of(change.kind)},
                                           {"impact", name_of(change.impact)},
                                           {"message", change.message}});
    if (!change.element.empty()) json["element"] = change.element;
    if (!change.name.empty()) json["name"] = change.name;
    if (change.now_rejected) json["now_rejected"] = *change.now_rejected;
    if (change.now_accepted) json["now_accepted"] = *change.now_accepted;
  }
  return dump({{"old", old_path},
               {"new", new_path},
               {"verdict", name_of(comparison.impact())},
               {"changes", changes},
               {"same_content", comparison.same_content}}) +
         '\n';
}

}  // namespace dtdcheck::core
