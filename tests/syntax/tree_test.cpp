#include <gmock/gmock.h>

#include "support/models.hpp"
#include "syntax/tree.hpp"

namespace dtdcheck::core {
namespace {

Tree tree_of(std::string_view text) {
  const Declared nothing(*Dialect::xml());
  Tree tree(Naming::xml());
  for (Lexer lexer(text, nothing, Expecting::Anything); !lexer.is_done();) tree.add(lexer.next());
  return tree;
}

/// Each element as `name(...)`, an end tag that ends nothing as "!", and any other token as ".".
std::string shape_of(std::string_view text) {
  std::string shape;
  for (const Tree::Node& node : tree_of(text).nodes) {
    if (node.role == Tree::Node::Role::Start) shape += std::string(node.branch->name) + '(';
    if (node.role == Tree::Node::Role::End) shape += ')';
    if (node.role == Tree::Node::Role::Ignored) shape += '!';
    if (node.role == Tree::Node::Role::Leaf) shape += '.';
  }
  return shape;
}

TEST(Tree, PairsTagsByOneRule) {
  EXPECT_EQ(shape_of("<?pi a > b?><!DOCTYPE list [<!ELEMENT list ANY>]><list/>"), "....list()");
  EXPECT_EQ(shape_of("<list><item>x</list>"), "list(item(.))");
  EXPECT_EQ(shape_of("<list><item></itme><br/></list>"), "list(item()br())");
  EXPECT_EQ(shape_of("<list></table><!-- </list> -->"), "list(!.");
}

TEST(Tree, KeepsAllOfAnyText) {
  constexpr std::array kPieces{"<a>",  "</a>", "<b>",       "</b>", "<c/>", "<",
                               ">",    "x ",   "&",         "'",    "<!--", "-->",
                               "<?p ", "?>",   "<!ELEMENT", "<![",  "]]>",  "["};
  const Dice dice = seeded_dice(31);
  for (std::size_t round = 0; round < 2'000; ++round) {
    std::string text;
    for (std::size_t count = dice(14); count > 0; --count) text += kPieces.at(dice(kPieces.size()));
    std::string joined;
    for (const Tree::Node& node : tree_of(text).nodes) joined += node.text;
    ASSERT_EQ(joined, text);
  }
}

}  // namespace
}  // namespace dtdcheck::core
