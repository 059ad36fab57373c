#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "repair/apply/draft.hpp"
#include "repair/apply/fix_loop.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// A report that asks for a "+" at the start of the file.
Report asking_for_more(Verdict verdict) {
  const Finding error(
      Diagnostic::about_file(Rule::SyntaxError, "f", "more"),
      Suggestion{"add", {{"f", {}, {}, "+", 0, 0, "UTF-8"}}, {}, Applicability::Safe});
  return {"f", Syntax::Xml, verdict, {error}, 0, {}};
}

std::string fixed_by(const std::function<Report(const std::string&)>& check) {
  MemoryFiles files;
  files.contents["f"] = "text";
  Draft draft(files);
  const auto text = [&] { return read_all(*draft.open("f")); };
  const FixResult done = apply_fixes(
      check("text"), {draft,
                      {},
                      [&](ErrorRange) { return check(text()); },
                      [&](const std::string& path) { return input_for(files, path).open_stored; }});
  return text() + std::to_string(done.fixed);
}

TEST(FixLoop, GoesOnUntilNothingIsSuggested) {
  EXPECT_EQ(fixed_by([](const std::string& text) {
              return text.starts_with("+++") ? Report() : asking_for_more(Verdict::Invalid);
            }),
            "+++text3");
}

TEST(FixLoop, TakesBackWhatMakesItWorseOrGetsNowhere) {
  EXPECT_EQ(fixed_by([](const std::string& text) {
              return asking_for_more(text == "text" ? Verdict::Valid : Verdict::Invalid);
            }),
            "text0");
  EXPECT_EQ(fixed_by([](const std::string&) { return asking_for_more(Verdict::Invalid); }),
            "text0");
}

TEST(FixLoop, EndsThoughEditsRemoveNoneOfManyErrors) {
  std::size_t checks = 0;
  EXPECT_EQ(fixed_by([&](const std::string&) {
              Report report = asking_for_more(Verdict::Invalid);
              report.omitted_errors = 3 * kUsualRound.count;
              ++checks;
              return report;
            }),
            "text0");
  EXPECT_LT(checks, 100);
}

TEST(FixLoop, ADraftKnowsOfAFileInAnotherCase) {
  const std::string stem = testing::TempDir() + std::to_string(::getpid());
  std::ofstream(stem + "-case.dtd") << "<!ELEMENT a EMPTY>";
  EXPECT_EQ(Draft(disk_files()).in_other_case(stem + "-CASE.dtd"), stem + "-case.dtd");
  std::filesystem::remove(stem + "-case.dtd");
}

TEST(FixLoop, AFileThatHasChangedIsNotSaved) {
  const std::string path = testing::TempDir() + "changed-" + std::to_string(::getpid());
  std::ofstream(path) << "before";
  Draft draft(disk_files());
  draft.write(path, "ours");
  std::ofstream(path) << "theirs";
  EXPECT_THROW(std::ignore = patch_for(path, *draft.find(path), "/"), std::runtime_error);
  EXPECT_THROW(save_keeping_links(draft), std::runtime_error);
  EXPECT_EQ(read_all(*disk_files().open(path)), "theirs");
  std::filesystem::remove(path);
}

TEST(Xpath, NamesTheElementAtEachError) {
  Sandbox sandbox;
  sandbox.options.load.read.finds_xpaths = true;
  const Report report = sandbox.validate(
      "<!DOCTYPE d [<!ELEMENT d (s*)><!ELEMENT s (p | s)*><!ELEMENT p (#PCDATA)><!ATTLIST p to "
      "IDREF #IMPLIED>"
      "<!ENTITY two '<p/><p/>'>]><d><s><s><p/></s></s><s>&two;<p "
      "to='none'/><s><p/></s><p>&</p><x/><x/>text</s></d>");
  std::string paths;
  for (const Finding& error : report.diagnostics) paths += error.xpath + ' ';
  EXPECT_EQ(paths, "/d[1]/s[2]/p[3] /d[1]/s[2]/p[4] /d[1]/s[2]/x[1] /d[1]/s[2]/x[2] /d[1]/s[2] ");
}

}  // namespace
}  // namespace dtdcheck::core
