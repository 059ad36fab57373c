#include "lsp/question.hpp"

namespace dtdcheck::core::lsp {
namespace {

CheckOptions without_causes(CheckOptions options) {
  options.finds_causes = false;
  return options;
}

}  // namespace

Question::Question(const Buffers& open_files, Projects& all_projects, std::string file,
                   const std::string& root, const Json& position)
    : buffers(open_files),
      projects(all_projects),
      path(std::move(file)),
      kind(projects.kind_of(path)),
      text(buffers.text_of(path)),
      offset(text->offset_at(position)),
      check(buffers, root, projects.kind_of(root), without_causes(projects.options_for(root))),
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

void Question::for_each_document_token(
    const std::function<void(const std::string& path, const Token&)>& visit) const {
  std::set<std::string> files{path, check.path};
  if (check.kind == FileKind::Document) {
    Workspace workspace;
    for (const std::string& part :
         check.checker.validate(check.checker.input(check.path), workspace).parts)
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
