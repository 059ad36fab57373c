#include <gtest/gtest.h>

#include <future>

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

}  // namespace
}  // namespace library_test
