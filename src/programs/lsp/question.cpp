#include "programs/lsp/question.hpp"

#include <fmt/format.h>

#include "syntax/misc_markup.hpp"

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
      type(check.load()),
      setting(type.entities(), type.dtd.get()) {}

Json Question::location_of(const std::string& file, std::size_t begin, std::size_t length) const {
  return {{"uri", buffers.uri_of(file)},
          {"range", buffers.text_of(file)->range(begin, begin + length)}};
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
  for (Lexer lexer(near, setting, Expecting::Anything); !lexer.is_done();) {
    const Token token = lexer.next();
    if (const Element* used = setting.element(token.name);
        used != nullptr && token.is_tag() && token.kind != Token::Kind::EndTag)
      ++uses[index_of(used->symbol)];
  }
  return uses;
}

}  // namespace dtdcheck::core::lsp
