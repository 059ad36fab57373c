#include <gtest/gtest.h>

#include "dtd/load/dtd_cache.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::array kSubsetParts{"<!ENTITY d 'y'>",
                                  "<!ENTITY own 'x'>",
                                  "<!ENTITY own SYSTEM 'part'>",
                                  "<!ENTITY pic SYSTEM 'p' NDATA n>",
                                  "<!ENTITY pic SYSTEM 'p' NDATA m>",
                                  "<!ENTITY #DEFAULT 'y'>",
                                  "<!ENTITY % model 'EMPTY'>",
                                  "<!ENTITY % own '<!ENTITY own \"z\">'>%own;",
                                  "<!ENTITY % own '<!ELEMENT x EMPTY>'>%own;",
                                  "<!NOTATION m SYSTEM 'm'>",
                                  "<!ATTLIST #ALL k CDATA #REQUIRED>",
                                  "<!ATTLIST #NOTATION n k CDATA #IMPLIED>",
                                  "<!ATTLIST r k CDATA #IMPLIED>",
                                  "<!ELEMENT x ANY>",
                                  "<!USEMAP #EMPTY r>",
                                  "<!-- dtdcheck: ignore ambiguous-model -->",
                                  "<?p ?>"};
constexpr std::array kBodies{"<r></r>",      "<r>&own;</r>",    "<r a='y'>&d;</r>",
                             "<r k=''></r>", "<r e='pic'></r>", "<r><x></x></r>"};

TEST(DtdCache, NeverChangesAReport) {
  const Dice dice = seeded_dice(11);
  for (const Syntax syntax : {Syntax::Xml, Syntax::Sgml}) {
    Sandbox sandbox;
    sandbox.add("one/part", "text").add("two/part", "<x></x>").options.load.syntax = syntax;
    sandbox.add("r.dtd",
                "<!ELEMENT q (r?, r)><!ENTITY d 'x'><!ENTITY % model 'ANY'><!ELEMENT r %model;>\n"
                "<!NOTATION n SYSTEM 'n'><!ATTLIST r a CDATA #FIXED '&d;' e ENTITY #IMPLIED>");
    sandbox.add("other.dtd", "<!ELEMENT q (r?, r)><!ELEMENT r (#PCDATA)>");
    const Checker sharing(sandbox.files, sandbox.options);
    sandbox.options.load.shares_dtds = false;
    const Checker alone(sandbox.files, sandbox.options);
    AutomataCache automata_cache;
    for (std::size_t i = 0; i < 600; ++i) {
      std::string document = dice(2) == 0 ? "<!DOCTYPE r SYSTEM '../r.dtd' [\n"
                                          : "<!DOCTYPE r SYSTEM '../other.dtd' [\n";
      for (std::size_t count = dice(3); count > 0; --count)
        document += kSubsetParts.at(dice(kSubsetParts.size()));
      document += std::string("]>\n") + kBodies.at(dice(kBodies.size()));
      const std::string path = std::array{"one/a", "one/b", "two/a"}.at(dice(3));
      sandbox.add(path, document);
      ASSERT_EQ(text_of(sharing.validate(sharing.input(path), automata_cache).report),
                text_of(alone.validate(alone.input(path), automata_cache).report))
          << document;
    }
    EXPECT_LT(sharing.compilations(), 500);
    EXPECT_EQ(alone.compilations(), 0);
  }
}

}  // namespace
}  // namespace dtdcheck::core
