// The IDs of a whole book, each with what it is the ID of.
#include "programs/lsp/elements.hpp"
#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {
namespace {

std::vector<IdTarget> targets_in(const Question& question, const std::string& path) {
  const std::shared_ptr<const Text> text = question.buffers.text_of(path);
  std::vector<IdTarget> targets;
  for (const Name& name : names_in(text->view(), FileKind::Document, question.setting)) {
    const Attribute* attribute = name.role == Name::Role::Value
                                     ? question.setting.attribute(name.owner, name.holder)
                                     : nullptr;
    if (attribute != nullptr && attribute->type == AttributeType::Id)
      targets.push_back({std::string(trim(name.text)), text->offset_of(trim(name.text)),
                         std::string(name.owner),
                         title_at({name.markup.end(), text->view().end()}, question.setting)});
  }
  return targets;
}

}  // namespace

void for_each_id(const Question& question,
                 const std::function<void(const std::string& path, const IdTarget&)>& visit) {
  if (question.check.kind == FileKind::Dtd) return;
  std::set<std::string> files = question.projects.parts_of(question.check.path);
  files.insert({question.path, question.check.path});
  for (const std::string& path : files) {
    const auto [known, is_new] = question.projects.ids.try_emplace(path);
    const bool is_open = question.buffers.open.contains(path);
    if (is_new || is_open) known->second = targets_in(question, path);
    for (const IdTarget& target : known->second) visit(path, target);
    if (is_open) question.projects.ids.erase(known);
  }
}

}  // namespace dtdcheck::core::lsp
