#include <gmock/gmock.h>

#include "syntax/names.hpp"

namespace dtdcheck::core {
namespace {

using enum Name::Role;
using Found = std::vector<std::pair<Name::Role, std::string_view>>;

Found names_of(std::string_view text, FileKind kind, const Dialect& dialect = *Dialect::xml()) {
  Found found;
  for (const Name& name : names_in(text, kind, Declared(dialect)))
    found.emplace_back(name.role, name.text);
  return found;
}

TEST(Names, AreFoundInDeclarations) {
  EXPECT_EQ(names_of("<!ENTITY % m 'a | %n;'><!ELEMENT b (c, %m;)><!-- <!ELEMENT x ANY> -->"
                     "<!ENTITY e SYSTEM 'e.xml'>%m;",
                     FileKind::Dtd),
            (Found{{DeclaredParameter, "m"},
                   {ParameterReference, "n"},
                   {WordInLiteral, "a"},
                   {DeclaredElement, "b"},
                   {ElementUse, "c"},
                   {ParameterReference, "m"},
                   {DeclaredGeneral, "e"},
                   {Identifier, "e.xml"},
                   {ParameterReference, "m"}}));
  EXPECT_EQ(
      names_of("<!ELEMENT (a | b) - O (c) -- d -- +(e)>", FileKind::Dtd, *Dialect::lenient_sgml()),
      (Found{
          {DeclaredElement, "a"}, {DeclaredElement, "b"}, {ElementUse, "c"}, {ElementUse, "e"}}));
}

TEST(Names, AreFoundInContentThatIsHalfTyped) {
  EXPECT_EQ(names_of("<!DOCTYPE a><a k='&e;'>5%x; <![CDATA[<b>]]></a><!-- <c>", FileKind::Document),
            (Found{{ElementUse, "a"},
                   {StartTag, "a"},
                   {Attribute, "k"},
                   {GeneralReference, "e"},
                   {Value, "&e;"},
                   {EndTag, "a"}}));
}

}  // namespace
}  // namespace dtdcheck::core
