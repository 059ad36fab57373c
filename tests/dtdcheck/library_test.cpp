#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <future>
#include <sstream>

#include "base/platform/process.hpp"
#include "dtdcheck/dtdcheck.hpp"

// Not in dtdcheck::core, which has types with the same names.
namespace library_test {
namespace {

constexpr const char* kMemoDtd = DTDCHECK_SOURCE_FOLDER "/dtds/memo/memo.dtd";

TEST(Library, LoadsAndLints) {
  const dtdcheck::Dtd dtd = dtdcheck::Dtd::load(kMemoDtd);
  EXPECT_EQ(dtd.elements().front(), "memo");
  EXPECT_EQ(dtd.lint().diagnostics.at(0).column, 25);
  EXPECT_EQ(dtdcheck::Dtd::load("no such file").lint().verdict, dtdcheck::Verdict::Unchecked);
}

TEST(Library, ValidatesFromSeveralThreads) {
  dtdcheck::Options options;
  options.dtd = kMemoDtd;
  const dtdcheck::Validator validator(options);
  const auto check = [&](const char* document) {
    return validator.validate_bytes(document, "memo.xml").verdict;
  };
  auto first = std::async(std::launch::async, check, "<memo><from/><to/><cc/></memo>");
  auto second = std::async(std::launch::async, check, "<memo><from/></memo>");
  EXPECT_EQ(check("<memo>"), dtdcheck::Verdict::Malformed);
  EXPECT_EQ(first.get(), dtdcheck::Verdict::Valid);
  EXPECT_EQ(second.get(), dtdcheck::Verdict::Invalid);
}

TEST(Library, AnalysesAModel) {
  EXPECT_EQ(dtdcheck::analyse_model("(a?, a)").equivalent, "(a, a?)");
  EXPECT_EQ(dtdcheck::analyse_model("((a, b)*, a?)").fixable, false);
  EXPECT_TRUE(dtdcheck::analyse_model("(a & b)").report.diagnostics.empty());
  EXPECT_EQ(dtdcheck::analyse_model("(a,").report.verdict, dtdcheck::Verdict::Malformed);
  using Names = std::vector<std::string>;
  const auto conflict_in = [](const char* model) {
    return dtdcheck::analyse_model(model).conflict.value_or(dtdcheck::ModelAnalysis::Conflict());
  };
  EXPECT_EQ(conflict_in("(a?, a?)").two_readings, Names{"a"});
  EXPECT_FALSE(conflict_in("(a?, a)").two_readings);
  EXPECT_TRUE(conflict_in("(a?, a)").knows_two_readings);
}

using testing::HasSubstr;
using Texts = std::map<std::string, std::string>;

dtdcheck::Options in_memory(Texts files) {
  dtdcheck::Options options;
  options.files = std::move(files);
  options.files->try_emplace("a.dtd", "<!ELEMENT a (#PCDATA | b)*><!ELEMENT b EMPTY>");
  return options;
}

std::string document(const std::string& content) {
  return "<!DOCTYPE a SYSTEM 'a.dtd'><a>" + content + "</a>";
}

TEST(Library, ReadsNoDiskWhenFilesAreInMemory) {
  const dtdcheck::Validator validator(in_memory({{"./d.xml", document("<b/>")}}));
  EXPECT_EQ(validator.validate_file("d.xml").json,
            R"({"path":"d.xml","syntax":"xml","verdict":"valid","dtd":"a.dtd","diagnostics":[]})"
            "\n");
  EXPECT_EQ(validator.lint({kMemoDtd}).verdict, dtdcheck::Verdict::Unchecked);
  EXPECT_EQ(validator.validate_file(std::string("d.xml\0x", 7)).verdict,
            dtdcheck::Verdict::Unchecked);
}

TEST(Library, FindsTheConfigOnlyIfAsked) {
  dtdcheck::Options options = in_memory({{"dtdcheck.toml", "ignore = ['undeclared-attribute']"}});
  const auto check = [&] {
    return dtdcheck::Validator(options).validate_bytes(document("<b c=''/>"), "d.xml");
  };
  EXPECT_EQ(check().diagnostics.at(0).xpath, "/a[1]/b[1]");
  options.finds_config = true;
  EXPECT_EQ(check().verdict, dtdcheck::Verdict::Valid);
  EXPECT_EQ(check().ignored_errors, 1);
}

TEST(Library, TellsSafeFixesFromGuesses) {
  const dtdcheck::Validator validator(in_memory({}));
  const std::string draft = document("R & D<b c='d'/>");
  const dtdcheck::FixResult safe = validator.fix({"d.xml", draft});
  EXPECT_EQ(safe.files, (Texts{{"d.xml", document("R &amp; D<b c='d'/>")}}));
  EXPECT_EQ(safe.report.diagnostics.at(0).suggestions.at(0).applicability,
            dtdcheck::Applicability::Unsafe);
  EXPECT_EQ(
      validator.validate_bytes(draft, "d.xml").diagnostics.at(0).suggestions.at(0).applicability,
      dtdcheck::Applicability::Safe);
  const dtdcheck::FixResult guessed = validator.fix({"d.xml", draft}, {.unsafe = true});
  EXPECT_EQ(guessed.bytes, document("R &amp; D<b/>"));
  EXPECT_EQ(guessed.fixed, 2);
}

TEST(Library, ComparesAndExplains) {
  const dtdcheck::Validator validator(in_memory({}));
  const dtdcheck::Comparison narrower =
      validator.diff({"a.dtd"}, {"new.dtd", "<!ELEMENT a (#PCDATA)><!ELEMENT b EMPTY>"});
  EXPECT_EQ(narrower.verdict, dtdcheck::Impact::Breaking);
  EXPECT_EQ(narrower.changes.at(0).element, "a");
  EXPECT_EQ(validator.diff({"a.dtd"}, {"absent.dtd"}).unreadable.at(0).path, "absent.dtd");
  EXPECT_THAT(validator.explain({"a.dtd"}, "a", dtdcheck::ExplainFormat::Svg).text,
              HasSubstr("<svg"));
  EXPECT_THAT(validator.explain_model("(a?, a)").text, HasSubstr("(a, a?)"));
  EXPECT_TRUE(validator.explain_model("(a,").unreadable);
  EXPECT_THROW(std::ignore = validator.explain({"a.dtd"}, "c"), std::invalid_argument);
}

TEST(Library, Converts) {
  const dtdcheck::Validator validator(in_memory({}));
  const auto converted = [&](const dtdcheck::Input& input, dtdcheck::Form to,
                             dtdcheck::Verdict verdict) {
    std::ostringstream text;
    EXPECT_EQ(validator.convert(input, to, text).verdict, verdict);
    return text.str();
  };
  using enum dtdcheck::Verdict;
  const dtdcheck::Input sgml{"n.sgml", "<!DOCTYPE n [<!ELEMENT n O O (#PCDATA)>]>Salt"};
  EXPECT_THAT(converted(sgml, dtdcheck::Form::Xml, Valid), HasSubstr("<n>Salt</n>"));
  EXPECT_EQ(converted(sgml, dtdcheck::Form::Esis, Valid), "(N\n-Salt\n)N\nC\n");
  EXPECT_EQ(converted(sgml, dtdcheck::Form::Dtd, Valid), "<!ELEMENT n O O (#PCDATA)>\n");
  EXPECT_EQ(converted({"absent.sgml"}, dtdcheck::Form::Xml, Unchecked), "");
}

TEST(Library, RefusesBadOptions) {
  const auto with = [](void (*change)(dtdcheck::Options&)) {
    dtdcheck::Options options;
    change(options);
    return options;
  };
  for (const dtdcheck::Options& options : std::initializer_list<dtdcheck::Options>{
           with([](auto& own) { own.ignore = {"syntax-error"}; }), with([](auto& own) {
             own.limits = {{"max-group-depth", 1'000'000}};
           }),
           with([](auto& own) {
             own.limits = {{"depth", 1}};
           }),
           with([](auto& own) { own.encoding = "none"; }),
           with([](auto& own) { own.config = "absent.toml"; })})
    EXPECT_THROW(dtdcheck::Validator{options}, std::invalid_argument);
}

TEST(Library, NeedsLittleOfTheCallersStack) {
  constexpr std::size_t kDepth = 1990;
  constexpr std::size_t kSmallStack = std::size_t{128} * 1024;
  std::string model = std::string(kDepth, '(') + "b";
  std::string entities = "<!ENTITY e0 'x'>";
  for (std::size_t i = 1; i <= kDepth; ++i) {
    model += ")?";
    entities += "<!ENTITY e" + std::to_string(i) + " '&e" + std::to_string(i - 1) + ";'>";
  }
  dtdcheck::Options options =
      in_memory({{"a.dtd", "<!ELEMENT a ANY><!ELEMENT b " + model + ">" + entities}});
  options.limits = {{"max-group-depth", 2000}, {"max-entity-depth", 2000}};
  const dtdcheck::core::platform::Thread thread(kSmallStack, [&] {
    const dtdcheck::Validator validator(options);
    EXPECT_EQ(validator.validate_bytes(document("<b/>&e1990;"), "d.xml").verdict,
              dtdcheck::Verdict::Valid);
    EXPECT_EQ(validator.diff({"a.dtd"}, {"a.dtd"}).verdict, dtdcheck::Impact::Compatible);
    EXPECT_EQ(dtdcheck::Dtd::load("a.dtd", options).lint().verdict, dtdcheck::Verdict::Valid);
    EXPECT_EQ(dtdcheck::analyse_model(model).report.verdict, dtdcheck::Verdict::Unchecked);
  });
}

}  // namespace
}  // namespace library_test
