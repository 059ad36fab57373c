#include "programs/lsp/mentions.hpp"

namespace dtdcheck::core::lsp {
namespace {

class MentionFinder {
 public:
  MentionFinder(const Meaning& wanted, const Files& files) : wanted_(wanted), files_(files) {}

  /// The DTD of the root comes first, as it says what all the attributes are.
  void add_dtd(const Dtd& dtd, const std::string& document) {
    if (!setting_) setting_.emplace(EntityScope{&dtd}, &dtd);
    document_ = document;
    if (!documents_.insert(document).second || !dtd.element_mentions) return;
    const Span prolog = dtd.sources.empty() ? Span() : dtd.sources.front().whole();
    for (const Name& name : prolog.length > 0 && prolog.source->path.empty()
                                ? names_in(prolog.text(), FileKind::Document, *setting_)
                                : std::vector<Name>()) {
      if (equal_ignoring_case(name.owner, "DOCTYPE")) add(name, prolog.text(), prolog);
    }
    for (const Span name : *dtd.element_mentions) {
      const Element& element = *dtd.find_element(name.text());
      add(element.is_declared && element.span == name ? Role::DeclaredElement : Role::ElementUse,
          name);
    }
    for (const Element& element : dtd.elements) {
      for (const Attribute& attribute : element.attributes.all) add_attribute(element, attribute);
    }
    for (const Entity& entity : dtd.entities.all) add_entity(entity, Role::DeclaredGeneral);
    for (const Entity& entity : dtd.parameter_entities.all)
      add_entity(entity, Role::DeclaredParameter);
    for (const LostEntity& other : dtd.overridden_entities)
      add_entity(other.lost, other.is_parameter ? Role::DeclaredParameter : Role::DeclaredGeneral);
    for (const ShortReferenceMap& map : dtd.maps) {
      for (const ShortReferenceMap::Mapping& mapping : map.mappings)
        add(Role::GeneralReference, mapping.entity);
    }
    for (const Inclusion& use : dtd.inclusions)
      add_markup(use.reference.text(), use.reference, FileKind::Dtd);
    for (const Span section : dtd.ignored_sections)
      add_markup(section.text(), section, FileKind::Dtd);
  }

  void add_markup(std::string_view text, Span place, FileKind kind) {
    for (const Name& name : names_in(text, kind, *setting_)) {
      if (name.role != Role::WordInLiteral) add(name, text, place);
    }
  }

  Mentions found;
  std::map<std::string, Provenance> provenances;

 private:
  using Role = Name::Role;

  /// The name is a part of `text`, which is at `place`.
  void add(const Name& name, std::string_view text, Span place) {
    for (const auto& [meaning, word, is_definition] : subjects_of(name, *setting_)) {
      if (meaning != wanted_) continue;
      const Span written = trace(place.part(text, word.text)).written;
      const std::string file =
          files_.canonical(written.source->path.empty() ? document_ : written.source->path);
      provenances[file] = written.source->provenance;
      found[file].try_emplace(written.begin,
                              Mention{written.length, is_definition, name.role == Role::EndTag});
    }
  }
  void add(Role role, Span name) { add({role, name.text()}, name.text(), name); }

  void add_attribute(const Element& element, const Attribute& attribute) {
    if (!attribute.has_default()) return;
    const Span value = attribute.written_default;
    add({Role::Value, value.text(), element.name(), attribute.name()}, value.text(), value);
    add_markup(value.text(), value, FileKind::Document);
  }

  void add_entity(const Entity& entity, Role role) {
    add(role, entity.span);
    if (entity.kind != EntityKind::Text || entity.text.source == nullptr) return;
    for (const Name& name : names_in(entity.text.text(), FileKind::Document, *setting_)) {
      // A parameter entity's text is a DTD's, and what it names counts only where it is used.
      if (role == Role::DeclaredGeneral || name.role == Role::GeneralReference)
        add(name, entity.text.text(), entity.text);
    }
  }

  const Meaning& wanted_;
  const Files& files_;
  std::optional<Setting> setting_;
  std::string document_;  // Whose prolog a source without a path is.
  std::set<std::string> documents_;
};

}  // namespace

Survey survey(const Question& question, const std::string& root, const Meaning& meaning,
              const std::map<std::string, std::string>& texts) {
  MentionFinder finder(meaning, question.check.files);
  CheckOptions options = question.projects.options_for(root);
  options.finds_causes = options.load.shares_dtds = false;
  options.suggests = Suggest::Nothing;
  options.reader.choice = XmlReaderChoice::Libxml2;
  options.load.read.max_errors = 0;
  options.load.read.collecting = {.advised = {}};
  options.load.read.on_markup = [&](std::string_view text, Span place, const Dtd& dtd,
                                    const std::string& document) {
    finder.add_dtd(dtd, document);
    finder.add_markup(text, place, FileKind::Document);
  };
  Check check(question.buffers, root, question.projects.kind_of(root), options);
  for (const auto& [path, text] : texts) check.files.substitute(path, text);
  const DocumentType type = check.load();
  finder.add_dtd(*type.dtd, root);
  Survey result{check.run(), std::move(finder.found)};
  result.is_whole = !type.dtd->has_gaps &&
                    std::ranges::none_of(
                        result.outcome.report.diagnostics,
                        [](const Finding& finding) { return finding.gives(Verdict::Unchecked); });
  const std::set<std::string> parts = check.canonical(result.outcome.parts);
  for (const auto& [file, provenance] : finder.provenances) {
    // A chapter is the book's own, wherever it was found.
    if (provenance != Provenance::Installed && parts.contains(file)) continue;
    if (provenance >= Provenance::Cataloged) {
      result.foreign[file] = "a catalog or --path supplies";
    } else if (!question.projects.is_in_project(file, root) &&
               !question.projects.is_in_project(file, question.path)) {
      result.foreign[file] = "is outside the project's folder";
    }
  }
  return result;
}

}  // namespace dtdcheck::core::lsp
