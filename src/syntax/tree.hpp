// Tokens, nested. The nodes stand in the order of the text, with one for each token and for each
// tag that is not written, so any text has a tree and nothing of it is lost.
#pragma once

#include <deque>

#include "base/text/name_table.hpp"
#include "base/text/wording.hpp"
#include "syntax/lexer.hpp"

namespace dtdcheck::core {

/// The one rule by which tags pair. An end tag ends the nearest open element of its name, up to
/// `reach` levels out. Failing that it ends the innermost, if its name is nearly that one's or is
/// left out. Otherwise it ends nothing.
template <class Open, class NameOf>
const Open* ended_by(decltype(Open::symbol) name, const Open& top, std::size_t reach,
                     NameOf&& name_of) {
  const Open* own = &top;
  for (; own->can_end && own->symbol != name && reach > 0; --reach) own = own->outer;
  if (own->can_end && own->symbol == name) return own;
  const bool is_near = top.can_end && (name_of(name).empty() ||
                                       NearestName(name_of(name)).offer(name_of(top.symbol)));
  return is_near ? &top : nullptr;
}

class Tree {
 public:
  enum class NameId : std::uint32_t {};
  static constexpr std::uint32_t kUnwritten = UINT32_MAX;

  /// An element, or the whole text. Where a tag is not written, its view is empty.
  struct Branch {
    const Branch* outer = nullptr;
    NameId symbol{};
    bool can_end = false;
    std::size_t depth = 0;
    std::string_view name{};
    std::string_view start_tag{};
  };
  struct Node {
    enum class Role : std::uint8_t {
      Start,
      End,
      Leaf,     ///< A token that is no tag.
      Text,     ///< A tag that is read as text.
      Ignored,  ///< An end tag that ends nothing, or a tag that a repair drops.
      Outside,  ///< What cannot stand outside the root element, and does.
    };

    Role role;
    std::string_view text;
    const Branch* branch;  ///< That which it starts or ends, or else is in.
    std::uint32_t token;   ///< Its number, for whoever keeps the tokens.
  };

  explicit Tree(const Naming& naming) : naming_(&naming), open_{&branches_.emplace_back()} {}

  /// Takes the next token as it is written.
  void add(const Token& token);

  // The same in steps, for one who knows better.
  void start(std::string_view name, std::string_view tag, std::uint32_t token = kUnwritten);
  void end(std::string_view tag, std::uint32_t token = kUnwritten);
  void add_leaf(Node::Role role, std::string_view text, std::uint32_t token = kUnwritten) {
    nodes.push_back({role, text, &top(), token});
  }

  [[nodiscard]] const Branch& top() const { return *open_.back(); }
  [[nodiscard]] bool has_elements() const { return branches_.size() > 1; }
  [[nodiscard]] bool is_open(std::string_view name) {
    return !name.empty() && open_names_[index_of(intern(name))] > 0;
  }
  /// Null if an end tag of this name would end nothing here.
  [[nodiscard]] const Branch* ended_by(std::string_view name);

  std::vector<Node> nodes;

 private:
  NameId intern(std::string_view name);

  const Naming* naming_;
  std::deque<Branch> branches_;
  std::vector<const Branch*> open_;
  NameTable<NameId> names_;
  std::vector<std::size_t> open_names_;  // How many of each are open.
};

}  // namespace dtdcheck::core
