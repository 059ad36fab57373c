#include <gtest/gtest.h>

#include "base/text/diagnostic.hpp"
#include "support/random_dtds.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

std::size_t errors_shown(const Report& report) {
  return static_cast<std::size_t>(
      std::ranges::count(report.diagnostics, Severity::Error, &Finding::severity));
}

template <class Check>
void expect_true_counts(Sandbox sandbox, const std::string& input, Check&& check) {
  const Report all = check(sandbox, input);
  for (const std::size_t most : {1U, 2U, 5U}) {
    sandbox.options.load.read.max_errors = most;
    const Report some = check(sandbox, input);
    ASSERT_EQ(some.verdict, all.verdict) << input;
    ASSERT_EQ(errors_shown(some), std::min(most, errors_shown(all))) << input;
    ASSERT_EQ(errors_shown(some) + some.omitted_errors, errors_shown(all)) << input;
  }
}

TEST(MaxErrors, ShowsThatManyAndCountsTheRest) {
  const Dice dice = seeded_dice(12);
  for (std::size_t i = 0; i < 300 && !HasFatalFailure(); ++i) {
    Sandbox sandbox;
    const Syntax syntax = i % 2 == 0 ? Syntax::Xml : Syntax::Sgml;
    sandbox.options.load.syntax = syntax;
    sandbox.options.rules.warnings_as_errors = i % 3 == 0;
    const std::string dtd = RandomDtd(dice, syntax).text() +
                            (i % 5 == 0 ? "<!ELEMENT p (#PCDATA|a|b|a|b)*><!ELEMENT a ANY>" : "");
    std::string body = RandomDtd(dice, syntax).body();  // Of another DTD.
    std::ranges::replace(body, 'd', 'x');
    expect_true_counts(sandbox, dtd,
                       [](Sandbox& in, const std::string& text) { return in.lint(text); });
    expect_true_counts(sandbox, "<!DOCTYPE a [" + dtd + "]>" + body,
                       [](Sandbox& in, const std::string& text) { return in.validate(text); });
  }
}

TEST(MaxErrors, DoesNotHideTheErrorThatDecidesTheVerdict) {
  expect_true_counts(
      {}, "<!DOCTYPE r [" + repeat("<!ELEMENT r ANY>", 9) + "<!ATTLIST r a CDATA '&e;'>]><r/>",
      [](Sandbox& in, const std::string& text) { return in.validate(text); });
}

TEST(MaxErrors, MaxErrorsNeverChangesTheVerdict) {
  Sandbox sandbox;
  sandbox.options.load.read.max_errors = 1;
  const std::string start = "<!DOCTYPE r [<!ELEMENT r ANY>]><r><x/><x/><x/>";
  EXPECT_EQ(sandbox.validate(start + "</r>").omitted_errors, 2);
  EXPECT_EQ(errors_of(sandbox.validate(start + "</q>")), "syntax-error");
  EXPECT_EQ(errors_of(sandbox.lint("<!ELEMENT a ANY><!ELEMENT a ANY><!ELEMENT>")), "syntax-error");
}

}  // namespace
}  // namespace dtdcheck::core
