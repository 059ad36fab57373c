#include "lsp/question.hpp"
#include <fmt/format.h>

namespace dtdcheck::core::lsp {
namespace {

CheckOptions for_questions(CheckOptions options, std::shared_ptr<DtdCache> dtds) {
  options.load.cache = std::move(dtds);
  options.finds_causes = false;
  return options;
}

}  // namespace

Question::Question(const Buffers& open_files, Projects& all_projects, std::string file,
                   const std::string& root, const Json& position, Client editor,
                   std::shared_ptr<DtdCache> dtds)
    : buffers(open_files),
      projects(all_projects),
      client(editor),
      path(std::move(file)),
      kind(projects.kind_of(path)),
      text(buffers.text_of(path)),
      offset(position.is_null() ? 0 : text->offset_at(position)),
      check(buffers, root, projects.kind_of(root),
            for_questions(projects.options_for(root), std::move(dtds))),
      type(check.load()) {}

const Element* Question::element(std::string_view name) const {
  const Element* found = name.empty() ? nullptr : dtd().find_element(name);
  return found != nullptr && found->is_declared ? found : nullptr;
}

const Attribute* Question::attribute(const Token& token) const {
  const Element* owner = element(token.element);
  const std::string_view name = token.role == Token::Role::Value ? token.attribute : token.name;
  std::string scratch;
  return owner == nullptr || name.empty()
             ? nullptr
             : owner->attributes.find(dtd().dialect->naming.key(name, scratch));
}

Json Question::location_of(Span span) const {
  const Span written = trace(span).written;
  const std::string file = file_of(*written.source);
  return {{"uri", buffers.uri_of(file)},
          {"range", buffers.text_of(file)->range(written.begin, written.end())}};
}

Surroundings Question::surroundings_at(std::size_t place) const {
  CheckOptions options = check.checker.options();
  options.load.read.stops_at_probe = true;
  Check probing(buffers, check.path, check.kind, options);
  probing.files.substitute(path, fmt::format("{}<{}>", text->view().substr(0, place), kProbeName));
  try {
    std::ignore = probing.run();
  } catch (Surroundings& here) {
    return std::move(here);
  }
  return {};
}

std::vector<std::size_t> Question::count_uses() const {
  constexpr std::size_t kReach = 100'000;
  const std::string_view near = text->view().substr(offset - std::min(offset, kReach), 2 * kReach);
  std::vector<std::size_t> uses(dtd().elements.size());
  for (std::size_t at = 0; (at = near.find('<', at)) != npos;) {
    if (const Element* used = element(Naming::xml().name_at(near, ++at)))
      ++uses[index_of(used->symbol)];
  }
  return uses;
}

void Question::for_each_document_token(
    const std::function<void(const std::string& path, const Token&)>& visit) const {
  std::set<std::string> files{path, check.path};
  if (check.kind == FileKind::Document) {
    AutomataCache automata_cache;
    for (const std::string& part :
         check.checker.validate(check.checker.input(check.path), automata_cache).parts)
      files.insert(check.files.canonical(part));
  }
  for (const std::string& file : files) {
    if (file == check.path ? check.kind == FileKind::Dtd : file == path && kind == FileKind::Dtd)
      continue;
    const std::shared_ptr<const Text> own = buffers.text_of(file);
    for (const Token& token : tokens_of(own->view(), FileKind::Document)) visit(file, token);
  }
}

}  // namespace dtdcheck::core::lsp
