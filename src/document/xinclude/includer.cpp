#include "document/xinclude/includer.hpp"

#include <fmt/format.h>

namespace dtdcheck::core {
namespace {

void check_attributes(const Include& include, const Body& body) {
  const auto require = [&](bool condition, std::string message) {
    if (!condition) body.abort({Rule::BadInclude, include.tag, std::move(message)});
  };
  const std::string parse = include.parse.value_or("xml");
  require(parse == "xml" || parse == "text",
          fmt::format(R"(parse must be "xml" or "text", not {})", quote(parse)));
  require(include.href.value_or("").find('#') == npos,
          R"(href cannot hold "#": put what follows it in the attribute xpointer)");
  require(parse == "xml" || !include.pointer, "text cannot be included through a pointer");
  require(parse == "text" || include.pointer || !include.href.value_or("").empty(),
          "an include needs href or xpointer");
}

std::string read_whole(const Input& input, const Include& include, const Body& body) {
  std::string bytes = input.read(body.limits.entity_expansion + 1);
  enforce(body.limits, &Limits::entity_expansion, bytes.size(), include.tag);
  return bytes;
}

}  // namespace

Includer::Includer(const Loader& loader, const Input& document, IncludedFiles& files, Read read)
    : loader_(loader),
      resolver_(*loader.options().read.resolver),
      files_(files),
      read_(std::move(read)),
      open_{{resolver_.files().canonical(document.path), {}, document}} {}

Result<FoundFile> Includer::find(const Include& include, const Body& body) const {
  const Source& file = *trace(include.tag).written.source;
  std::string href = *include.href;
  if (include.base && is_remote(*include.base)) href = resolve_reference(href, *include.base);
  const std::string base = include.base.value_or(file.path.empty() ? body.text.path : file.path);
  ExternalRequest request{
      ExternalRequest::Role::Include, Syntax::Xml, {}, {}, base, file.provenance, include.tag};
  request.id.system_id = std::move(href);
  try {
    return resolver_.resolve(request);
  } catch (Abort& abort) {
    // What --restrict refuses is not missing, so no fallback may hide it.
    if (abort.diagnostic.rule != Rule::UnresolvedIdentifier)
      body.abort(std::move(abort.diagnostic));
    return failure(std::move(abort.diagnostic));
  }
}

Result<> Includer::include(const Include& include, IncludingSink& sink) {
  check_attributes(include, sink.body());
  Input input = open_.back().input;
  Provenance provenance = sink.body().text.provenance;
  if (!include.href.value_or("").empty()) {
    const Result<FoundFile> found = find(include, sink.body());
    if (!found) return failure(found.error());
    input = resolver_.input(*found);
    provenance = found->provenance;
  }
  try {
    return include.parse == "text" ? include_text(include, input, sink)
                                   : include_xml(include, input, provenance, sink);
  } catch (const ReadError& error) {
    sink.body().abort(unreadable(input.path, error, include.tag));
  }
}

/// A file's first reading is input. Each later one is expansion, as for an entity.
void Includer::charge(const std::string& identity, std::size_t bytes, const Include& include,
                      Body& body) {
  constexpr std::size_t kCostOfOpening = 512;
  bytes_ += bytes;
  if (!seen_.insert(identity).second)
    body.entities.meter().charge(bytes + kCostOfOpening, 2, include.tag);
}

Result<> Includer::include_text(const Include& include, const Input& input, IncludingSink& sink) {
  Body& body = sink.body();
  std::string bytes = read_whole(input, include, body);
  const std::string identity = resolver_.files().canonical(input.path);
  charge(identity, bytes.size(), include, body);
  Encoding encoding = detect_encoding(bytes, include.encoding.value_or(""));
  if (include.encoding && encoding.mark_length == 0)
    encoding = {*include.encoding, 0, true, {}, is_known_encoding(*include.encoding)};
  if (!encoding.supported)
    return failure({Rule::UnsupportedFeature, include.tag,
                    fmt::format("the encoding {} is not known", quote(encoding.name))});
  std::string text = decode(std::move(bytes), encoding);
  IncludedFile& file = files_[input.path];
  if (const std::size_t at = find_non_xml_char(text); at != npos) {
    // Under a key of its own, as the file may also be included as XML.
    const Span kept = files_[input.path + '\0']
                          .sources
                          .emplace_back(Source::file(Provenance::Local, input.path, encoding.name,
                                                     std::move(text)))
                          .whole();
    Diagnostic error = bad_character(kept.from(at).text(), kept.from(at));
    error.helps = {"if it is in another encoding, name that in the include's attribute encoding"};
    body.abort(error.also(include.tag, "included here"));
  }
  file.input = input;
  if (!text.empty())
    sink.target().text(trim(text).empty() ? TextKind::Blank : TextKind::Characters, include.tag);
  return {};
}

IncludedFile& Includer::load(const Input& input, Provenance provenance) {
  IncludedFile& file = files_[input.path];
  if (InputHead head(input); !file.type.dtd)
    file.type = loader_.load_document_type_as(head, Syntax::Xml, Subsets::MayStayApart);
  if (!file.sources.empty()) return file;
  file.input = input;
  file.identity = resolver_.files().canonical(input.path);
  file.sources.push_back(file.type.stream(input, provenance));
  return file;
}

void Includer::enter(const IncludedFile& file, const std::string& pointer, const Include& include,
                     const Body& body) {
  if (std::ranges::any_of(open_, [&](const Open& open) {
        return open.identity == file.identity && open.pointer == pointer;
      }))
    body.abort({Rule::BadInclude, include.tag,
                fmt::format("the includes form a cycle: {} includes itself", file.input.path)});
  open_.push_back({file.identity, pointer, file.input});
}

void Includer::read(IncludedFile& file, const Include& include, Body& outer, Target& target,
                    Includer* includer) {
  Source& source = file.sources.front();
  if (target.reads_spans() && source.text.empty())
    source.text = decode(read_whole(file.input, include, outer), file.type.encoding);
  Diagnostics repeated(1);  // A file that is read as it is written is also being read for itself.
  Body body(file.type, loader_.options().read, file.sources, outer.window_step,
            includer != nullptr ? outer.found : repeated);
  body.entities.nest_in(outer.entities, include.tag);
  // Its own DTD gives it only entities and IDs, so it matters only whether that could be read.
  const Diagnostics diagnostics = file.type.diagnostics();
  for (Diagnostic diagnostic : diagnostics.kept()) {
    for (Label& label : diagnostic.labels) {
      if (label.location.path.empty()) label.location.path = file.input.path;
    }
    if (diagnostic.severity != Severity::Error || is_readable(verdict_of(diagnostic.rule)))
      continue;
    if (verdict_of(diagnostic.rule) != Verdict::Malformed || !file.type.is_content_readable())
      body.abort(std::move(diagnostic));
    // Its edits could not say which file they are in.
    diagnostic.guesses.clear();
    file.keeps_dtd = true;
    body.found.add(std::move(body.entities.in_context(diagnostic)));
  }
  const std::size_t known_sources = file.sources.size();
  const std::size_t known_errors = outer.found.error_count();
  IncludingSink sink(body, target, includer);
  target.set_context(body.entities);
  std::size_t bytes = read_(body, sink);
  target.set_context(outer.entities);
  for (std::size_t i = known_sources; i < file.sources.size(); ++i) bytes += file.sources[i].size();
  file.keeps_dtd = file.keeps_dtd || include.pointer || body.entities.has_read_content() ||
                   outer.found.error_count() > known_errors;
  charge(file.identity, bytes, include, outer);
}

Result<> Includer::include_xml(const Include& include, const Input& input, Provenance provenance,
                               IncludingSink& sink) {
  Body& outer = sink.body();
  IncludedFile& file = load(input, provenance);
  if (!include.pointer) {
    enter(file, {}, include, outer);
    read(file, include, outer, sink.target(), this);
    open_.pop_back();
    if (!file.keeps_dtd) file.type.dtd = file.type.local = nullptr;
    return {};
  }
  // A pointer sees another file after its includes, and its own file before them (section 4.2).
  const bool is_own = file.identity == open_.back().identity;
  std::unique_ptr<Recording>& recording = recordings_[{file.identity, is_own}];
  if (!recording) {
    auto fresh = std::make_unique<Recording>(file.type.entities());
    if (!is_own) enter(file, {}, include, outer);
    read(file, include, outer, *fresh, is_own ? nullptr : this);
    if (!is_own) open_.pop_back();
    recording = std::move(fresh);
  }
  enter(file, *include.pointer, include, outer);
  Body body(file.type, loader_.options().read, file.sources, outer.window_step, outer.found);
  body.entities.nest_in(outer.entities, include.tag);
  IncludingSink inner(body, sink.target(), is_own ? this : nullptr, sink.bindings());
  sink.target().set_context(body.entities);
  Result<> selected = recording->replay(include, inner);
  sink.target().set_context(outer.entities);
  open_.pop_back();
  return selected;
}

}  // namespace dtdcheck::core
