#include "syntax/tree.hpp"

namespace dtdcheck::core {

Tree::NameId Tree::intern(std::string_view name) {
  std::string scratch;
  const NameId id = names_.intern(naming_->key(name, scratch)).first;
  open_names_.resize(names_.size());
  return id;
}

void Tree::start(std::string_view name, std::string_view tag, std::uint32_t token) {
  open_.push_back(
      &branches_.emplace_back(Branch{&top(), intern(name), true, open_.size(), name, tag}));
  ++open_names_[index_of(top().symbol)];
  add_leaf(Node::Role::Start, tag, token);
}

void Tree::end(std::string_view tag, std::uint32_t token) {
  add_leaf(Node::Role::End, tag, token);
  --open_names_[index_of(top().symbol)];
  open_.pop_back();
}

const Tree::Branch* Tree::ended_by(std::string_view name) {
  if (name.empty() || name == top().name) return top().can_end ? &top() : nullptr;
  // A search that is sure to succeed is paid for by the elements that it closes.
  const NameId own = intern(name);
  return core::ended_by(own, top(), open_names_[index_of(own)] > 0 ? npos : 0,
                        [this](NameId id) { return names_.name(id); });
}

void Tree::add(const Token& token) {
  if (!token.is_tag()) return add_leaf(Node::Role::Leaf, token.text);
  if (token.kind != Token::Kind::EndTag) start(token.name, token.text);
  if (token.kind == Token::Kind::StartTag) return;
  const Branch* own = ended_by(token.name);
  if (own == nullptr) return add_leaf(Node::Role::Ignored, token.text);
  while (&top() != own) end(token.text.substr(0, 0));
  end(token.kind == Token::Kind::EndTag ? token.text : token.text.substr(token.text.size()));
}

}  // namespace dtdcheck::core
