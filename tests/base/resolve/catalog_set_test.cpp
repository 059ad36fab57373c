#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

class Catalogs : public testing::Test {
 protected:
  Catalogs() {
    sandbox.add("dtds/r.dtd", "<!ELEMENT r EMPTY>").options.search.catalogs = {"etc/catalog"};
  }

  Report with(std::string catalog,
              const std::string& id = "PUBLIC '-//x//DTD  r//EN' 'http://example.org/v1/r.dtd'") {
    return sandbox.add("etc/catalog", std::move(catalog))
        .validate("<!DOCTYPE r " + id + "><r/>", "docs/doc.xml");
  }

  Sandbox sandbox;
};

TEST_F(Catalogs, EachXmlEntryResolves) {
  sandbox.add("etc/next",
              "<catalog><public publicId='-//x//DTD r//EN' uri='../dtds/r.dtd'/></catalog>");
  for (const std::string entry :
       {"<public publicId=' -//x//DTD r//EN' uri='../dtds/r.dtd'/>",
        "<system systemId='http://example.org/v1/r.dtd' uri='file:///dtds/r.dtd'/>",
        "<rewriteSystem systemIdStartString='http://' rewritePrefix='no/'/><rewriteSystem "
        "systemIdStartString='http://example.org/v1/' rewritePrefix='../dtds/'/>",
        "<group xml:base='../dtds/'><systemSuffix systemIdSuffix='/r.dtd' uri='r.dtd'/></group>",
        "<delegatePublic publicIdStartString='-//x' catalog='next'/>",
        "<nextCatalog catalog='absent'/><nextCatalog "
        "catalog='http://example.org/catalog'/><nextCatalog catalog='next'/>"}) {
    EXPECT_EQ(errors_of(with("<catalog>" + entry + "</catalog>")), "valid") << entry;
  }
  EXPECT_EQ(errors_of(with("<catalog prefer='system'><public publicId='-//x//DTD r//EN' "
                           "uri='../dtds/r.dtd'/></catalog>")),
            "unresolved-identifier");
}

TEST_F(Catalogs, EachSgmlEntryResolves) {
  for (const char* entry : {R"(-- a PUBLIC comment -- public "-//x//DTD r//EN" ..\dtds\r.dtd)",
                            "BASE ../dtds/ SYSTEM 'http://example.org/v1/r.dtd' r.dtd",
                            "OVERRIDE YES DOCTYPE R ../dtds/r.dtd"}) {
    EXPECT_EQ(errors_of(with(entry)), "valid") << entry;
  }
}

TEST_F(Catalogs, ErrorsAreLocated) {
  sandbox.add("etc/next", "\n CATALOG catalog");
  EXPECT_EQ(places_of(with("CATALOG next")), "etc/next:2:2 bad-catalog");
  EXPECT_EQ(places_of(with("<catalog>\n<public uri='x'/></catalog>")),
            "etc/catalog:2:1 bad-catalog");
  EXPECT_EQ(places_of(with("<catalog>\n\n</catalogue>")), "etc/catalog:3:1 bad-catalog");
  EXPECT_EQ(places_of(with("PUBLIC 'x")), "etc/catalog:1:8 bad-catalog");
}

TEST_F(Catalogs, ARewriteCannotClimbOutOfItsFolder) {
  EXPECT_EQ(errors_of(with("<catalog><rewriteSystem systemIdStartString='http://x/' "
                           "rewritePrefix='sub/'/></catalog>",
                           "SYSTEM 'http://x/%2e%2e/../dtds/r.dtd'")),
            "unresolved-identifier");
}

TEST_F(Catalogs, RestrictAllowsOnlyTheFolderAndCatalogTargets) {
  sandbox.options.search.restrict_to = "docs";
  sandbox.add("dtds/r.dtd", "<!ENTITY % hook ''>%hook;<!ENTITY % m SYSTEM '../modules/m'>%m;")
      .add("modules/m", "<!ELEMENT r EMPTY>")
      .add("secret", "hunter2");
  const std::string catalog = "PUBLIC r ../dtds/r.dtd";
  EXPECT_EQ(errors_of(with(catalog, "PUBLIC 'r' 'r'")), "valid");
  for (const char* id :
       {"SYSTEM '../secret'", "SYSTEM 'file:///secret'",
        "PUBLIC 'r' 'r' [<!ENTITY % m SYSTEM '/secret'>]",
        R"(PUBLIC 'r' 'r' [<!ENTITY % hook "<!ENTITY &#37; m SYSTEM '../secret'>">])"}) {
    const Report report = with(catalog, id);
    EXPECT_EQ(errors_of(report), "unreadable-file") << id;
    EXPECT_THAT(text_of(report), testing::Not(testing::HasSubstr("hunter2")));
  }
}

TEST_F(Catalogs, AFolderKeepsItsSlash) {
  sandbox.add("etc/r.dtd", "<!ELEMENT r (r)>").add("r.dtd", "<!ELEMENT r (#PCDATA)>");
  EXPECT_EQ(errors_of(with("<catalog><rewriteSystem systemIdStartString='http://example.org/v1/' "
                           "rewritePrefix='./'/></catalog>")),
            "missing-element");
  EXPECT_EQ(errors_of(with("<catalog xml:base='../'><systemSuffix systemIdSuffix='r.dtd' "
                           "uri='r.dtd'/></catalog>")),
            "valid");
  EXPECT_EQ(errors_of(with("<catalog xml:base='http://example.org/'><systemSuffix "
                           "systemIdSuffix='r.dtd' uri='r.dtd'/></catalog>")),
            "unresolved-identifier");
}

}  // namespace
}  // namespace dtdcheck::core
