#include "workspace/owners.hpp"

#include <fmt/format.h>

#include "dtd/entity/named_files.hpp"
#include "workspace/project_settings.hpp"

namespace dtdcheck::core {
namespace {

/// Whether the owner may well have what it misses.
bool may_come_of_being_alone(const Finding& finding) {
  using enum Rule;
  return finding.rule == UndeclaredEntity || finding.rule == BadEntityReference ||
         finding.rule == NoDtd || finding.rule == UnknownId || finding.rule == UndeclaredChild ||
         finding.rule == AttlistWithoutElement || finding.rule == UnsatisfiableElement;
}

}  // namespace

void Owners::search(const std::string& folder) {
  constexpr std::size_t kMostEntries = 500;
  constexpr std::size_t kMostOfOneFile = 500'000;
  if (bytes_left_ == 0 || !searched_.insert(files_.canonical(folder)).second ||
      files_.refusal(folder, NamedBy::Input))
    return;
  std::vector<std::string> names = files_.names_in(folder, kMostEntries);
  std::ranges::sort(names);
  for (const std::string& name : names) {
    const std::string path = normal_path(join_path(folder, name));
    if (bytes_left_ == 0 || (!is_named_as_dtd(path) && !is_named_as_document(path))) continue;
    const Source file = input_for(files_, path).source(kMostOfOneFile);
    bytes_left_ -= std::min(bytes_left_, file.text.size());
    for (const ExternalRequest& request : files_named_in(file.whole(), Syntax::Xml, path)) {
      for (const std::string& part : local_candidates(request.id.system_id.value_or(""), path)) {
        if (part != path) owners_.try_emplace(files_.canonical(part), Owner{path, request.role});
      }
    }
  }
}

const Owners::Owner* Owners::owner_of(const std::string& path) {
  constexpr int kMostFoldersUp = 2;
  const std::string real = files_.canonical(path);
  const std::string top = files_.canonical(".");
  std::string folder = join_path(parent_of(path), ".");
  for (int up = 0; !owners_.contains(real) && up <= kMostFoldersUp; ++up) {
    search(folder);
    const std::string searched = files_.canonical(normal_path(folder));
    if (is_within(top, searched)) break;
    folder = normal_path(join_path(folder, ".."));
  }
  const auto found = owners_.find(real);
  return found == owners_.end() ? nullptr : &found->second;
}

void Owners::tell_if_part(Report& report, FileKind checked_as) {
  using Role = ExternalRequest::Role;
  std::vector<Finding>& findings = report.diagnostics;
  const bool is_named_as_module = has_extension(report.path, {".mod", ".ent"});
  const auto first = std::ranges::find_if(findings, [&](const Finding& finding) {
    // Alone, a chapter that has several elements or a list of entities is not even well-formed.
    return !finding.is_symptom && (finding.severity == Severity::Error || is_named_as_module) &&
           (may_come_of_being_alone(finding) ||
            (finding.rule == Rule::SyntaxError && !report.dtd && checked_as == FileKind::Document));
  });
  if (first == findings.end()) return;
  const std::scoped_lock lock(mutex_);
  const Owner* direct = owner_of(report.path);
  if (direct == nullptr) {
    if (checked_as == FileKind::Dtd && is_named_as_module)
      first->helps.emplace_back("if this file is a module, lint the DTD that reads it instead");
    return;
  }
  // Files may name each other in a circle.
  const Owner* whole = direct;
  bool has_includes = false;
  std::set<const Owner*> seen;
  for (const Owner* outer = direct; outer != nullptr && seen.insert(outer).second;
       outer = owner_of(outer->path)) {
    whole = outer;
    has_includes = has_includes || outer->role == Role::Include;
  }
  const bool is_module = direct->role == Role::ParameterEntity;
  const bool takes_lint =
      is_module && (checked_as == FileKind::Dtd || is_named_as_dtd(whole->path));
  first->message +=
      fmt::format(" (this file is {} of {})", is_module ? "a module" : "a part", whole->path);
  if (!may_come_of_being_alone(*first)) {
    first->helps.push_back(
        fmt::format("alone, it may seem to have mistakes; check {} instead", whole->path));
    return;
  }
  first->helps = {fmt::format(
      "alone, it lacks what the rest declares; check the whole: dtdcheck {}{} {}",
      takes_lint ? "lint" : "validate", has_includes ? " --xinclude" : "", whole->path)};
  first->suggestion.reset();
  if (!first->cause) first->cause = std::make_shared<Cause>();
  for (Finding& later : std::span(first + 1, findings.end())) {
    // A warning must not speak for an error.
    if (!may_come_of_being_alone(later) || later.severity > first->severity) continue;
    later.is_symptom = true;
    later.cause = first->cause;
    later.suggestion.reset();
  }
}

}  // namespace dtdcheck::core
