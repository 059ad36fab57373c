#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// The module that results from fixing a layer over it.
std::string module_after_fixing(const std::string& layer, const std::string& module) {
  Sandbox sandbox;
  sandbox.add("base.mod", module).add("my.dtd", layer + "<!ENTITY % base SYSTEM 'base.mod'>%base;");
  Fixer fixer = sandbox.fixer("my.dtd");
  fixer.fix(0, Fixer::WiderModels::Allow);
  return read_all(*fixer.draft().open("base.mod"));
}

TEST(Layers, EditsABaseOnlyIfThatIsRightWithoutTheLayer) {
  const std::string hook = "<!ENTITY % more ''><!ENTITY % first 'b'>";
  for (const auto& [layer, module] : std::initializer_list<std::pair<const char*, std::string>>{
           {"<!ENTITY % more '| a'>", hook + "<!ELEMENT r (a | b %more;)*>"},
           {"<!ENTITY % first 'a'>", hook + "<!ELEMENT r ((%first;)?, a)>"},
           {"<!ENTITY % more '| a'>", hook + "<!ELEMENT r ((b %more;)*, a, (a | b))>"},
           {"<!ENTITY % s 'ANY'>",
            "<!ENTITY % m 'b, a?'><!ENTITY % s '(%m;, c)'><!ELEMENT r (%m;, a*)><!ELEMENT s "
            "%s;>"}}) {
    EXPECT_EQ(module_after_fixing(layer, module), module) << layer;
  }
  EXPECT_EQ(
      module_after_fixing("<!ENTITY % more '| c'>", hook + "<!ELEMENT r ((b %more;), a?, a)>"),
      hook + "<!ELEMENT r ((b %more;), a, a?)>");
}

TEST(Layers, LintAndFixAgreeOnTakingOutAName) {
  const std::string module =
      "<!ENTITY % more ''><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT r (a | b %more;)*>";
  // The second element can hold <a> only through the layer.
  for (const auto& [other, is_harmless] :
       {std::pair("", true), std::pair("<!ELEMENT s (b %more;)*>", false)}) {
    Sandbox sandbox;
    sandbox.options.finds_causes = true;
    const Report report =
        sandbox.add("base.mod", module + other)
            .lint("<!ENTITY % more '| a'><!ENTITY % base SYSTEM 'base.mod'>%base;", "my.dtd");
    ASSERT_TRUE(report.diagnostics.at(0).suggestion);
    EXPECT_EQ(report.diagnostics[0].suggestion->applicability == Applicability::Safe, is_harmless);
    EXPECT_EQ(sandbox.fixer("my.dtd").fix(0, Fixer::WiderModels::Forbid).repairs.size(),
              is_harmless ? 1 : 0);
  }
}

TEST(Layers, EditsALayerThatHoldsItsOwnConflict) {
  Sandbox sandbox;
  sandbox.add("base.mod", "<!ENTITY % m 'b'><!ELEMENT r (%m;)>")
      .add("my.dtd", "<!ENTITY % m 'a?, a'><!ENTITY % base SYSTEM 'base.mod'>%base;");
  Fixer fixer = sandbox.fixer("my.dtd");
  EXPECT_EQ(fixer.fix(0, Fixer::WiderModels::Forbid).repairs.size(), 1);
  EXPECT_TRUE(read_all(*fixer.draft().open("my.dtd")).starts_with("<!ENTITY % m 'a, a?'>"));
}

}  // namespace
}  // namespace dtdcheck::core
