#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

Sandbox over_a_base(std::size_t users) {
  Sandbox sandbox = advising();
  sandbox.options.load.read.max_errors = 10;
  sandbox.add("base.mod", "<!ENTITY % local.inline ''><!ENTITY % inline 'bold %local.inline;'>" +
                              numbered("<!ELEMENT p{0} (#PCDATA | %inline; | link)*>", users) +
                              "<!ELEMENT bold EMPTY><!ELEMENT link EMPTY>");
  return sandbox;
}

constexpr const char* kReadsBase =
    "\n<!ENTITY % base SYSTEM 'base.mod'>\n%base;\n<!ELEMENT ours EMPTY>\n";

TEST(Causes, OneMistakeInALayerIsOneMessageThere) {
  for (const char* wrong :
       {"<!ENTITY % local.inline '| ours |'>", "<!ENTITY % local.inline 'ours'>",
        "<!ENTITY % local.inline '| ours | link'>", "<!ENTITY % local.inline '| bold | ours'>",
        "<!ENTITY % local.inline ', ours'>", "<!ENTITY % local.inline '| oars'>",
        "<!ENTITY % local.inilne '| ours'>", "<!ENTITY local.inline '| ours'>",
        "<!ENTITY % local.inline '| ours>", "<!ENTITY %local.inline '| ours'>",
        "<!ENTITY % local.inline '| ours?'>", "<!ENTITY % local.inline '| ours)'>"}) {
    Sandbox sandbox = over_a_base(30);
    const Report report = sandbox.lint(wrong + std::string(kReadsBase));
    EXPECT_EQ(with_suggestion(report, sandbox, "main.dtd"),
              "<!ENTITY % local.inline '| ours'>" + std::string(kReadsBase));
    EXPECT_THAT(text_of(report), testing::Not(testing::HasSubstr("more error")));
  }
}

TEST(Causes, RemovingAnAdditionIsSafeOnlyIfNoElementNeedsIt) {
  using enum Applicability;
  for (const auto& [added, model, expected] : {std::tuple("| a", "((a | b) %local;)*", Safe),
                                               {"| a", "(b)", Safe},
                                               {"| a", "(b %local;)*", Unsafe},
                                               {"| a", "(a, (b %local;)*)", Unsafe},
                                               {"| a | c", "(b %local;)*", Unsafe}}) {
    Sandbox sandbox = advising();
    sandbox.add("base.mod", fmt::format("<!ELEMENT p (#PCDATA | a %local;)*><!ELEMENT q {}>"
                                        "<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>",
                                        model));
    const Report report = sandbox.lint(fmt::format("<!ENTITY % local '{}'>{}", added, kReadsBase));
    EXPECT_EQ(report.diagnostics.at(0).suggestion.value().applicability, expected) << model;
  }
}

TEST(Causes, AreFoundWithoutASuggestionToo) {
  const Report report =
      over_a_base(5).lint("<!ENTITY % local.inline '| ours ours ours'>" + std::string(kReadsBase));
  EXPECT_THAT(number_causes(report), testing::ElementsAre(1, 1, 1, 1, 1));
  EXPECT_FALSE(report.diagnostics.front().suggestion);
}

TEST(Causes, AClashWithTheBaseIsShownInTheLayer) {
  Sandbox sandbox = advising();
  sandbox.add("base.mod",
              numbered("<!ELEMENT p{0} EMPTY><!ATTLIST p{0} %own; role CDATA #IMPLIED>", 2));
  EXPECT_EQ(places_of(sandbox.lint("<!ENTITY % own 'role ID #IMPLIED'>" + std::string(kReadsBase))),
            "main.dtd:1:17 duplicate-attribute, main.dtd:1:17 duplicate-attribute");
}

TEST(Causes, ALateOverrideIsMoved) {
  Sandbox sandbox = over_a_base(2);
  EXPECT_THAT(
      with_suggestion(sandbox.lint(kReadsBase + std::string("<!ENTITY % local.inline '| ours'>\n")),
                      sandbox, "main.dtd"),
      testing::HasSubstr("'| ours'>\n%base;"));
}

TEST(Causes, AModulesOwnDefaultsAreNoOverrides) {
  Sandbox sandbox = over_a_base(2);
  sandbox.add("outer.mod", "<!ENTITY % base SYSTEM 'base.mod'>%base;")
      .add("more.mod", "<!ENTITY % inline 'link'><!ELEMENT q (%inline;)>");
  EXPECT_EQ(places_of(sandbox.lint(
                "<!ENTITY % a SYSTEM 'outer.mod'>%a;<!ENTITY % b SYSTEM 'more.mod'>%b;")),
            "");
}

TEST(Causes, ThePlainFormOfARedundantModelIsAnEdit) {
  Sandbox sandbox = advising();
  sandbox.options.rules.enabled.insert(Rule::RedundantIndicator);
  const std::string rest = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY>";
  const std::string plain =
      with_suggestion(sandbox.lint("<!ELEMENT r (a*, b*)*>" + rest), sandbox, "main.dtd");
  EXPECT_EQ(plain, "<!ELEMENT r (a | b)*>" + rest);
  EXPECT_TRUE(sandbox.lint(plain).diagnostics.empty());
}

TEST(Causes, AnEditThatCausesAnotherErrorIsNotOffered) {
  const Report report = advising().lint("<!ELEMENT r (bold?, blod)><!ELEMENT bold EMPTY>");
  EXPECT_FALSE(report.diagnostics.at(0).suggestion);
}

TEST(Causes, FixTakesOutWhatALayerAddsInVain) {
  Sandbox sandbox = over_a_base(3);
  Fixer fixer =
      sandbox.add("my.dtd", "<!ENTITY % local.inline '| link | ours'>" + std::string(kReadsBase))
          .fixer("my.dtd");
  EXPECT_THAT(fixer.fix(0, Fixer::WiderModels::Forbid).refusals, testing::IsEmpty());
  EXPECT_EQ(fixer.draft().changes().size(), 1);
  EXPECT_THAT(read_all(*fixer.draft().open("my.dtd")),
              testing::StartsWith("<!ENTITY % local.inline '| ours'>"));
}

}  // namespace
}  // namespace dtdcheck::core
