// Renaming changes every place where a check has found the name, in each book or DTD that is being
// checked and reads one of those files. They are then checked again, and any new error refuses it.
#include "base/text/wording.hpp"
#include "programs/lsp/mentions.hpp"
#include "programs/lsp/transport.hpp"
#include "programs/lsp/workspace_edit.hpp"

namespace dtdcheck::core::lsp {
namespace {

Refusal refusal(const std::string& why) { return {ErrorCode::RequestFailed, why}; }

/// An attribute's declaration may serve many elements, so it is not renamed.
std::optional<Subject> renamable(const Question& question) {
  std::optional<Subject> subject = subject_at(question);
  return subject && subject->meaning.kind != Meaning::Kind::Attribute ? subject : std::nullopt;
}

std::string describe(const Finding& error) {
  return fmt::format("{}, line {}: {}", last_name_of(error.location().path), error.location().line,
                     error.message);
}

void require_whole(const Survey& survey) {
  if (!survey.is_whole) {
    const Report& report = survey.outcome.report;
    const auto error = std::ranges::find_if(
        report.diagnostics, [&](const Finding& finding) { return finding.gives(report.verdict); });
    throw refusal("not all of its uses can be found" +
                  (error == report.diagnostics.end() ? "" : ", because of " + describe(*error)));
  }
  if (const auto first = survey.foreign.begin(); first != survey.foreign.end())
    throw refusal(fmt::format("it is also in {}, which {}", first->first, first->second));
}

void require_no_new_error(const Report& before, const Report& after) {
  std::map<Rule, std::ptrdiff_t> allowed;
  for (const Finding& finding : before.diagnostics) ++allowed[finding.rule];
  for (const Finding& finding : after.diagnostics) {
    if (finding.severity == Severity::Error && --allowed[finding.rule] < 0)
      throw refusal("that would cause an error in " + describe(finding));
  }
}

bool has_definition(const Mentions& found) {
  return std::ranges::any_of(found, [](const auto& file) {
    return std::ranges::any_of(file.second,
                               [](const auto& place) { return place.second.is_definition; });
  });
}

}  // namespace

Json prepare_rename(const Question& question) {
  const std::optional<Subject> subject = renamable(question);
  return subject ? question.text->range(subject->name.text) : Json();
}

Json rename(const Question& question, const std::string& name,
            const std::function<std::set<std::string>(const std::string&)>& readers_of) {
  const std::optional<Subject> subject = renamable(question);
  if (!subject) throw refusal("only an ID, an entity or an element can be renamed");
  const Dialect& dialect = question.setting.dialect();
  const std::string_view old = subject->name.text;
  const Meaning fresh(subject->meaning.kind, name, dialect.naming);
  if (!dialect.naming.is_name(name)) throw refusal(quote(name) + " is not a name");
  if (fresh.kind == Meaning::Kind::GeneralEntity && dialect.is_xml() &&
      (predefined_entity(old) || predefined_entity(name)))
    throw refusal(fmt::format("XML itself defines &{};", predefined_entity(old) ? old : name));

  std::map<std::string, Report> reports;  // By root.
  Mentions found;
  for (std::set<std::string> roots{question.check.path}; !roots.empty();) {
    const std::string root = std::move(roots.extract(roots.begin()).value());
    if (reports.contains(root)) continue;
    Survey own = survey(question, root, subject->meaning);
    require_whole(own);
    if (fresh != subject->meaning && has_definition(survey(question, root, fresh).found))
      throw refusal(quote(name) + " is already in use");
    reports[root] = std::move(own.outcome.report);
    for (auto& [file, places] : own.found) {
      found[file].merge(places);
      roots.merge(readers_of(file));
    }
  }
  if (!found[question.path].contains(question.text->offset_of(old)))
    throw refusal("the check does not read this as a name");

  EditsByFile changes;
  std::map<std::string, std::string> texts;
  for (const auto& [file, places] : found) {
    const std::shared_ptr<const Text> text = question.buffers.text_of(file);
    std::vector<Edit> edits;
    for (const auto& [begin, place] : places) {
      if (begin > text->view().size() ||
          !equal_ignoring_case(text->view().substr(begin, place.length), old))
        throw refusal("in one place its name is put together from entities");
      edits.push_back({{nullptr, begin, place.length}, name});
      changes[file].push_back(
          {{"range", text->range(begin, begin + place.length)}, {"newText", name}});
    }
    texts[file] = edited_text(text->view(), 0, edits);
  }
  for (const auto& [root, before] : reports)
    require_no_new_error(before, survey(question, root, subject->meaning, texts).outcome.report);
  return workspace_edit(changes, question.buffers, question.client);
}

}  // namespace dtdcheck::core::lsp
