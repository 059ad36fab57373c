#include "repair/content/plan.hpp"

#include <gtest/gtest.h>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

/// Its two kinds of part are one key apart, so a change to the start of one reads on without error.
std::string stock(const std::string& path, const std::string& body) {
  const std::string declarations =
      path.ends_with(".xml")
          ? "<!ELEMENT stock (part1 | part2)*><!ELEMENT part1 (item | part1 | part2)*>"
            "<!ELEMENT part2 (item | extra)*><!ELEMENT item (#PCDATA | em)*>"
            "<!ELEMENT em (#PCDATA)><!ELEMENT extra EMPTY>"
          : "<!ELEMENT stock - - (part1 | part2)* +(em)><!ELEMENT part1 - - (item | part1 | "
            "part2)*>"
            "<!ELEMENT part2 - - (item | extra)*><!ELEMENT item - O (#PCDATA)>"
            "<!ELEMENT em - - (#PCDATA) -(em)><!ELEMENT extra - O EMPTY>";
  return "<!DOCTYPE stock [" + declarations + "]>\n<stock>\n" + body + "</stock>\n";
}

repair::Plan plan_for(const std::string& path, const std::string& items, ErrorRange advised) {
  const std::string document = stock(path, "<part1>\n" + items + "</part1>\n");
  Sandbox sandbox;
  sandbox.add(path, document);
  const Checker checker(sandbox.files, sandbox.options);
  const DocumentType type = checker.load(checker.input(path));
  const Source file = Source::file(Provenance::Local, path, "UTF-8", document);
  const Span body = file.whole().from(type.body);
  const repair::Chunk chunk{.text = body.text(),
                            .where = body,
                            .setting = {type.entities(), type.dtd.get()},
                            .root = type.root,
                            .most_work = 0,
                            .advised = advised};
  repair::LexedChunk lexed(chunk);
  repair::ContentAutomaton automaton(type.dtd.get());
  return plan_repairs(lexed, automaton, repair::Nesting::MayBeBroken);
}

TEST(Plan, AnErrorTakesNoMoreWorkForTheSiblingsBeforeIt) {
  for (const auto& [path, sound, wrong] :
       {std::tuple("d.xml", "<item>a</item>\n", "<item>a</itme>\n"),
        std::tuple("d.xml", "<item>a</item> <item>b</item>\n", "<item>a</item></item>\n"),
        std::tuple("d.sgml", "<item>a\n", "<itme>a\n"),
        std::tuple("d.sgml", "<item><em>a</em>\n", "<item><em>a</me>\n")}) {
    const auto work = [&, path = path, sound = sound, wrong = wrong](std::size_t before,
                                                                     std::size_t errors) {
      return plan_for(path, repeat(sound, before) + repeat(wrong, errors), kUsualRound).work;
    };
    const auto for_later_errors = [&](std::size_t before) {
      return work(before, 30) - work(before, 20);
    };
    EXPECT_LT(for_later_errors(1500), for_later_errors(300) * 5 / 4) << wrong;
  }
}

TEST(Plan, ARoundThatEndsInsideAChunkCastsNoDoubtOnItsRepairs) {
  const repair::Plan plan = plan_for("d.xml", repeat("<item><em>a</item>\n", 100), {0, 50});
  EXPECT_EQ(std::ranges::count_if(plan.repairs,
                                  [](const repair::Repair& one) { return one.grounds.is_plain(); }),
            100);
}

TEST(Plan, AStartTagIsStillCorrectedAfterMistakesInItsElement) {
  for (const std::string path : {"d.xml", "d.sgml"}) {
    const std::string extra = path == "d.xml" ? "<extra/>\n" : "<extra>\n";
    const auto document = [&](const std::string& start, const char* item) {
      const std::string items = repeat("<item>a</item>\n", 250) + item;
      return stock(path, start + repeat(items, 3) + extra + "</part2>\n");
    };
    Sandbox sandbox = advising();
    const Report report =
        sandbox.validate(document("<part1>\n", "<item><em>a</me></item>\n"), path);
    EXPECT_TRUE(with_all_suggestions(report, sandbox, path) ==
                document("<part2>\n", "<item><em>a</em></item>\n"))
        << text_of(report);
  }
}

}  // namespace
}  // namespace dtdcheck::core
