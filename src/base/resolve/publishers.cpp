// Each address is one that a public catalog or DOCTYPE pairs with that identifier, or a path at a
// release's tag in the publisher's own repository. Add none that is only inferred.
#include "base/resolve/publishers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/resolve/identifier.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

/// By the identifier without its date and language. NLM's dates are often miscopied, and its
/// version numbers are enough.
using Addresses = std::map<std::string, std::string, std::less<>>;
using Rows = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string_view without_date(std::string_view id) {
  constexpr std::size_t kDate = 8;
  if (id.ends_with("//EN")) id.remove_suffix(4);
  const std::string_view last = id.substr(id.rfind(' ') + 1);
  if (last.size() == kDate && id.size() > kDate && std::ranges::all_of(last, is_digit))
    id.remove_suffix(kDate + 1);
  return id;
}

void add_rows(Addresses& all, std::string_view id, std::string_view address, Rows rows) {
  for (const auto& [name, file] : rows)
    all.emplace(fmt::format("{}{}", id, name), fmt::format("{}{}", address, file));
}

void add_jats(Addresses& all) {
  struct TagSet {
    std::string_view title, folder, file;
  };
  constexpr auto kTagSets = std::to_array<TagSet>(
      {{"Journal Archiving and Interchange DTD", "archiving", "archivearticle"},
       {"Journal Archiving and Interchange DTD with OASIS Tables", "archiving",
        "archive-oasis-article"},
       {"Journal Publishing DTD", "publishing", "journalpublishing"},
       {"Journal Publishing DTD with OASIS Tables", "publishing",
        "journalpublishing-oasis-article"},
       {"Article Authoring DTD", "articleauthoring", "articleauthoring"}});
  for (const std::string_view version : {"1.0", "1.1d1", "1.1d2", "1.1d3", "1.1", "1.2d1", "1.2d2",
                                         "1.2", "1.3d1", "1.3d2", "1.3", "1.4d1", "1.4"}) {
    const bool names_version = version >= "1.3" && version != "1.3d1";
    for (const auto& [title, folder, file] : kTagSets) {
      const std::string id = fmt::format("-//NLM//DTD JATS (Z39.96) {}", title);
      const std::string address =
          fmt::format("https://jats.nlm.nih.gov/{}/{}/JATS-{}1{}{}", folder, version, file,
                      names_version ? "-" : "", names_version ? version.substr(2) : "");
      all.emplace(fmt::format("{} v{}", id, version), address + ".dtd");
      if (version != "1.0")
        all.emplace(fmt::format("{} with MathML3 v{}", id, version), address + "-mathml3.dtd");
    }
  }
  add_rows(all, "-//NLM//DTD BITS Book Interchange DTD ",
           "https://jats.nlm.nih.gov/extensions/bits/",
           {{"v2.0", "2.0/BITS-book2.dtd"},
            {"with OASIS and XHTML Tables v2.0", "2.0/BITS-book-oasis2.dtd"},
            {"v2.1", "2.1/BITS-book2-1.dtd"},
            {"v2.2", "2.2/BITS-book2-2.dtd"}});
}

void add_nlm(Addresses& all) {
  for (const std::string_view version : {"1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"}) {
    const auto add = [&](const char* title, const char* folder, const char* file) {
      all.emplace(fmt::format("-//NLM//DTD {} DTD v{}", title, version),
                  fmt::format("http://dtd.nlm.nih.gov/{}/{}/{}{}.dtd", folder, version, file,
                              version == "3.0" ? "3" : ""));
    };
    add("Journal Archiving and Interchange", "archiving", "archivearticle");
    add("Journal Publishing", "publishing", "journalpublishing");
    if (version >= "2.1") add("Article Authoring", "articleauthoring", "articleauthoring");
    if (version == "2.3") add("Book", "book", "book");
  }
}

void add_dita(Addresses& all) {
  // OASIS's own site has DITA 1.3 only as an archive.
  for (const char* id :
       {"-//OASIS//DTD DITA ", "-//OASIS//DTD DITA 1.3 ", "-//OASIS//DTD DITA 1.x "}) {
    add_rows(all, id, "https://raw.githubusercontent.com/oasis-tcs/dita/v1.3.2/doctypes/dtd/",
             {{"Base Map", "base/dtd/basemap.dtd"},
              {"Base Topic", "base/dtd/basetopic.dtd"},
              {"BookMap", "bookmap/dtd/bookmap.dtd"},
              {"Classification Map", "subjectScheme/dtd/classifyMap.dtd"},
              {"Composite", "technicalContent/dtd/ditabase.dtd"},
              {"Concept", "technicalContent/dtd/concept.dtd"},
              {"DITAVAL", "ditaval/dtd/ditaval.dtd"},
              {"General Task", "technicalContent/dtd/generalTask.dtd"},
              {"Glossary", "technicalContent/dtd/glossary.dtd"},
              {"Glossary Entry", "technicalContent/dtd/glossentry.dtd"},
              {"Glossary Group", "technicalContent/dtd/glossgroup.dtd"},
              {"Learning Assessment", "learning/dtd/learningAssessment.dtd"},
              {"Learning BookMap", "learning/dtd/learningBookmap.dtd"},
              {"Learning Content", "learning/dtd/learningContent.dtd"},
              {"Learning Group Map", "learning/dtd/learningGroupMap.dtd"},
              {"Learning Map", "learning/dtd/learningMap.dtd"},
              {"Learning Object Map", "learning/dtd/learningObjectMap.dtd"},
              {"Learning Overview", "learning/dtd/learningOverview.dtd"},
              {"Learning Plan", "learning/dtd/learningPlan.dtd"},
              {"Learning Summary", "learning/dtd/learningSummary.dtd"},
              {"Machinery Task", "machineryIndustry/dtd/machineryTask.dtd"},
              {"Map", "technicalContent/dtd/map.dtd"},
              {"Reference", "technicalContent/dtd/reference.dtd"},
              {"Subject Scheme Map", "subjectScheme/dtd/subjectScheme.dtd"},
              {"Task", "technicalContent/dtd/task.dtd"},
              {"Topic", "technicalContent/dtd/topic.dtd"},
              {"Troubleshooting", "technicalContent/dtd/troubleshooting.dtd"}});
  }
  add_rows(all, "-//OASIS//DTD DITA 1.2 ", "http://docs.oasis-open.org/dita/v1.2/os/dtd1.2/",
           {{"BookMap", "bookmap/dtd/bookmap.dtd"},
            {"Map", "technicalContent/dtd/map.dtd"},
            {"Reference", "technicalContent/dtd/reference.dtd"},
            {"Topic", "technicalContent/dtd/topic.dtd"}});
  add_rows(all, "-//OASIS//DTD DITA 1.1 ", "http://docs.oasis-open.org/dita/v1.1/OS/dtd/",
           {{"BookMap", "bookmap.dtd"},
            {"Composite", "ditabase.dtd"},
            {"Concept", "concept.dtd"},
            {"Map", "map.dtd"},
            {"Reference", "reference.dtd"},
            {"Task", "task.dtd"},
            {"Topic", "topic.dtd"}});
}

void add_w3c(Addresses& all) {
  add_rows(all, "-//W3C//DTD ", "http://www.w3.org/",
           {{"HTML 4.0", "TR/REC-html40/strict.dtd"},
            {"HTML 4.0 Frameset", "TR/REC-html40/frameset.dtd"},
            {"HTML 4.0 Transitional", "TR/REC-html40/loose.dtd"},
            {"HTML 4.01", "TR/html4/strict.dtd"},
            {"HTML 4.01 Frameset", "TR/html4/frameset.dtd"},
            {"HTML 4.01 Transitional", "TR/html4/loose.dtd"},
            {"MathML 2.0", "Math/DTD/mathml2/mathml2.dtd"},
            {"MathML 3.0", "Math/DTD/mathml3/mathml3.dtd"},
            {"SVG 1.0", "TR/2001/REC-SVG-20010904/DTD/svg10.dtd"},
            {"SVG 1.1", "Graphics/SVG/1.1/DTD/svg11.dtd"},
            {"SVG 1.1 Basic", "Graphics/SVG/1.1/DTD/svg11-basic.dtd"},
            {"SVG 1.1 Tiny", "Graphics/SVG/1.1/DTD/svg11-tiny.dtd"},
            {"XHTML 1.0 Frameset", "TR/xhtml1/DTD/xhtml1-frameset.dtd"},
            {"XHTML 1.0 Strict", "TR/xhtml1/DTD/xhtml1-strict.dtd"},
            {"XHTML 1.0 Transitional", "TR/xhtml1/DTD/xhtml1-transitional.dtd"},
            {"XHTML 1.1", "MarkUp/DTD/xhtml11.dtd"},
            {"XHTML 1.1 plus MathML 2.0", "Math/DTD/mathml2/xhtml-math11-f.dtd"},
            {"XHTML 1.1 plus MathML 2.0 plus SVG 1.1", "2002/04/xhtml-math-svg/xhtml-math-svg.dtd"},
            {"XHTML Basic 1.1", "MarkUp/DTD/xhtml-basic11.dtd"},
            {"XHTML+RDFa 1.0", "MarkUp/DTD/xhtml-rdfa-1.dtd"},
            {"XHTML+RDFa 1.1", "MarkUp/DTD/xhtml-rdfa-2.dtd"}});
}

void add_others(Addresses& all) {
  for (const char* version : {"4.1.2", "4.2", "4.3", "4.4", "4.5"})
    all.emplace(fmt::format("-//OASIS//DTD DocBook XML V{}", version),
                fmt::format("http://www.oasis-open.org/docbook/xml/{}/docbookx.dtd", version));
  all.emplace("-//OASIS//DTD DocBook XML V5.0", "https://docbook.org/xml/5.0/dtd/docbook.dtd");
  add_rows(all, "-//OASIS//DTD Simplified DocBook XML V",
           "http://www.oasis-open.org/docbook/xml/simple/",
           {{"1.0", "1.0/sdocbook.dtd"}, {"1.1", "1.1/sdocbook.dtd"}});
  // The address in MusicXML's own DOCTYPEs no longer serves them.
  for (const char* version : {"1.0", "1.1", "2.0", "3.0", "3.1", "4.0"})
    add_rows(all, fmt::format("-//Recordare//DTD MusicXML {} ", version),
             fmt::format("https://raw.githubusercontent.com/w3c/musicxml/v{}/schema/", version),
             {{"Partwise", "partwise.dtd"}, {"Timewise", "timewise.dtd"}});
  add_rows(all, "-//TEI P4//DTD Main ", "http://www.tei-c.org/Vault/P4/xml/schema/dtd/",
           {{"DTD Driver File", "tei2.dtd"}, {"Document Type", "tei2.dtd"}});
}

}  // namespace

std::optional<std::string> publishers_address(const ExternalId& id) {
  static const Addresses addresses = [] {
    Addresses all;
    for (const auto add : {add_jats, add_nlm, add_dita, add_w3c, add_others}) add(all);
    return all;
  }();
  const auto known = addresses.find(without_date(unwrap_urns(id).public_id.value_or("")));
  return known == addresses.end() ? std::nullopt : std::optional(known->second);
}

std::vector<std::string> web_addresses_of(const ExternalId& id) {
  std::vector<std::string> addresses;
  const std::string own = id.system_id.value_or("");
  if (starts_ignoring_case(own, "http://") || starts_ignoring_case(own, "https://"))
    addresses.push_back(own);
  if (auto known = publishers_address(id); known && known != own) addresses.push_back(*known);
  return addresses;
}

bool quotes_public_id(std::string_view text, std::string_view public_id) {
  const std::string words = collapse_space(text);
  const std::string_view wanted = without_date(public_id);
  for (std::size_t at = 0; !wanted.empty() && (at = words.find(wanted, at)) != npos; ++at) {
    const std::size_t end = words.find_first_of("\"'", at + wanted.size());
    if (without_date(std::string_view(words).substr(at, end - at)) == wanted) return true;
  }
  return false;
}

}  // namespace dtdcheck::core
