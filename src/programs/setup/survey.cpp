#include "programs/setup/survey.hpp"

#include "dtd/entity/named_files.hpp"

namespace dtdcheck::core::setup {
namespace {

constexpr std::size_t kMostSkimmed = 1'000'000;

/// Such a file may start with a DOCTYPE, but nobody means it to be valid.
bool is_named_as_template_or_backup(const std::string& path) {
  return path.ends_with('~') ||
         has_extension(path, {".in",     ".tmpl", ".tpl", ".template", ".j2",  ".jinja",  ".jinja2",
                              ".erb",    ".ejs",  ".hbs", ".mustache", ".njk", ".liquid", ".twig",
                              ".vm",     ".ftl",  ".php", ".phtml",    ".jsp", ".asp",    ".aspx",
                              ".cshtml", ".cfm",  ".tt",  ".m4",       ".bak", ".orig",   ".rej",
                              ".old",    ".tmp",  ".swp"});
}

bool starts_with_doctype(const Input& input, const Loader& loader) {
  constexpr std::size_t kFirstLine = 200;
  InputHead head(input);
  return trim(input.text(kFirstLine)).starts_with('<') && loader.look_at(head).has_doctype;
}

/// As a site generator's pages have.
bool has_front_matter(const Input& input) { return input.read(3) == "---"; }

/// It is one only if that code also breaks it, since prose and formulas have such signs too. And a
/// single piece in the midst of a document is more likely its author's slip.
bool looks_like_template(const Input& input, std::string_view text) {
  const std::size_t pieces = count_template_code(text.substr(0, 3 * kFirstLookBytes));
  if (pieces == 0 || input.open_stored()->size_hint() >= kMostSkimmed) return false;
  const std::string path = lower(input.path);
  return pieces > 1 || path.find("templ") != npos || path.find("tmpl") != npos ||
         has_front_matter(input) || take_first_look(text).kind != FileKind::Document;
}

void note_errors(SurveyedFile& file, const Dtd& dtd) {
  for (const Diagnostic& error : dtd.diagnostics.kept()) {
    if (!error.gives(Verdict::Unchecked) || file.need || !file.trouble.empty()) continue;
    if (!error.unresolved) {
      file.trouble = error.message;
      continue;
    }
    const auto need = std::make_shared<ExternalRequest>(*error.unresolved);
    need->span = nowhere("");  // Its text goes with the DTD.
    file.need = need;
  }
}

Nature nature_of(const SurveyedFile& file, const DocumentType& type) {
  const bool names_dtd = type.id.public_id || type.id.system_id ||
                         (file.need && file.need->role == ExternalRequest::Role::Dtd);
  // A DOCTYPE may be there only for its entities.
  const bool has_only_entities = type.has_dtd && !type.dtd->entities.all.empty();
  if (type.is_usable() || ((names_dtd || type.external) && !(has_only_entities && !file.need)))
    return Nature::Document;
  if (!file.counts_as_document) return Nature::Other;
  if (type.other_schema == OtherSchema::Html5 ||
      (!type.root && has_extension(file.path, {".html", ".htm"})))
    return Nature::WebPage;
  if (type.has_error(Verdict::Unchecked) || (type.root && type.has_error(Verdict::Malformed)))
    return Nature::Document;
  return type.syntax() == Syntax::Xml ? Nature::XmlWithoutDtd : Nature::SgmlWithoutDtd;
}

}  // namespace

void Survey::use(const Files& files, std::function<void(SearchOptions&)> adjust) {
  checkers_.clear();
  files_ = &files;
  adjust_ = std::move(adjust);
}

const Checker& Survey::checker_for(const ListedFile& file) {
  if (const auto known = checkers_.find(file.options); known != checkers_.end())
    return known->second;
  CheckOptions options = *file.options;
  adjust_(options.search);
  options.suggests = Suggest::Nothing;
  options.reader.xinclude = false;
  options.rules = {};
  return checkers_.try_emplace(file.options, *files_, options).first->second;
}

void Survey::look_at(SurveyedFile& file) {
  const Checker& checker = checker_for(file);
  const Input input = input_opened_once(checker.files(), file.path);
  file.need.reset();
  file.trouble.clear();
  try {
    if (file.counts_as_document ||
        (!is_named_as_dtd(file.path) && !is_named_as_template_or_backup(file.path) &&
         starts_with_doctype(input, checker.loader()))) {
      look_at_document(file, input);
    } else if (has_extension(file.path, {".dtd"})) {
      file.nature = Nature::Dtd;
      if (is_part(file.path)) return;
      const DocumentType type = checker.load(input);
      note_errors(file, *type.dtd);
      file.trouble.clear();  // That is for `lint` to say.
      note_files_of(file, *type.dtd);
    } else {
      file.may_be_markup = false;
    }
  } catch (const ReadError& error) {
    if (!file.counts_as_document) return;
    file.nature = Nature::Document;
    file.trouble = std::string("cannot read the file: ") + error.what();
  }
}

void Survey::look_at_document(SurveyedFile& file, const Input& input) {
  const Checker& checker = checker_for(file);
  const DocumentType type = checker.loader().load_document_type(input, Subsets::MayStayApart);
  if (type.local) note_errors(file, *type.local);
  note_errors(file, *type.dtd);
  // What cannot be read as XML may be SGML, which only its DTD would show.
  if (InputHead head(input); !file.need && type.has_error(Verdict::Malformed)) {
    const FirstLook look = checker.loader().look_at(head);
    if (look.has_doctype && !look.syntax)
      note_errors(
          file,
          *checker.loader().load_document_type_as(head, Syntax::Sgml, Subsets::MayStayApart).dtd);
  }
  file.nature = nature_of(file, type);
  if (file.nature == Nature::Other || file.nature == Nature::WebPage) return;
  if (type.external && type.external->provenance == Provenance::Local)
    found_beside_.try_emplace(type.external->path + type.id.public_id.value_or(""), type.id,
                              type.external->path);
  const bool is_first_look = !std::exchange(file.is_skimmed, true);
  const Source text = Source::file(Provenance::Local, file.path, std::string(kUtf8),
                                   is_first_look ? skim(input) : "");
  if (is_first_look) file.may_be_template = looks_like_template(input, text.text);
  const auto is_by_code = [](const Finding& found) {
    return found.cause && found.cause->is_template_code;
  };
  if (file.may_be_template &&
      (has_front_matter(input) ||
       std::ranges::any_of(checker.validate(input, automata_).report.diagnostics, is_by_code))) {
    file.nature = file.counts_as_document ? Nature::Template : Nature::Other;
    return;
  }
  if ((file.nature == Nature::Document || file.options->reader.xinclude) &&
      type.syntax() == Syntax::Xml && text.text.find("include") != npos)
    note_parts(file, files_named_in(text.whole(), Syntax::Xml, file.path));
  if (type.local) note_files_of(file, *type.local);
  if (!type.local || shared_dtds_.insert(type.dtd).second) note_files_of(file, *type.dtd);
}

void Survey::note_files_of(const SurveyedFile& file, const Dtd& dtd) {
  for (const std::string& path : files_read_by(dtd)) {
    if (path != file.path) parts_.insert(files_->canonical(path));
  }
  std::vector<ExternalRequest> chapters;
  for (const Entity& entity : dtd.entities.all) {
    if (entity.external && entity.kind == EntityKind::Text) chapters.push_back(*entity.external);
  }
  note_parts(file, std::move(chapters));
}

void Survey::note_parts(const SurveyedFile& file, std::vector<ExternalRequest> requests) {
  using Role = ExternalRequest::Role;
  const Resolver& resolver = resolver_for(file);
  follow_named_files(
      std::move(requests), [&](const ExternalRequest& request) -> std::optional<Input> {
        if (request.role == Role::ParameterEntity) return std::nullopt;
        if (request.role == Role::Include && !file.options->reader.xinclude) {
          if (!may_follow_includes_ || file.nature != Nature::Document) return std::nullopt;
          if (!includer_) includer_ = file.path;
        }
        const std::optional<FoundFile> part = resolver.find(request);
        if (!part || part->path == file.path ||
            !parts_.insert(files_->canonical(part->path)).second)
          return std::nullopt;
        const Input input = resolver.input(*part);
        // The text is skimmed first, since few parts have parts of their own.
        return skim(input).find("include") == npos ? std::nullopt : std::optional(input);
      });
}

std::string Survey::skim(const Input& input) {
  std::string text = input.text(std::clamp(bytes_to_skim_, kFirstLookBytes, kMostSkimmed));
  bytes_to_skim_ -= std::min(bytes_to_skim_, text.size());
  return text;
}

bool Survey::is_overruled_by(const std::string& catalog, const Resolver& resolver) const {
  return std::ranges::any_of(found_beside_, [&](const auto& entry) {
    const auto& [id, path] = entry.second;
    const std::optional<std::string> other =
        resolver.in_catalog(catalog, {{}, {}, {}, id, {}, {}, nowhere("")});
    return other && files_->canonical(*other) != files_->canonical(path);
  });
}

bool Survey::is_part(const std::string& path) const {
  return !parts_.empty() && parts_.contains(files_->canonical(path));
}

}  // namespace dtdcheck::core::setup
