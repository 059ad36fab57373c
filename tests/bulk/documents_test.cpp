#include <gtest/gtest.h>

#include "bulk/bundle.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

void expect_split(const std::vector<std::string>& documents) {
  std::string text;
  for (const std::string& document : documents) text += document;
  const auto bundle = documents_in(
      "all.xml", [&] { return stream_of(text); }, text.size());
  std::uint64_t line = 1;
  for (const std::string& document : documents) {
    const std::optional<Input> next = bundle->next();
    ASSERT_TRUE(next.has_value());
    ASSERT_EQ(next->read(npos), document);
    ASSERT_EQ(next->start.line, line);
    line += static_cast<std::uint64_t>(std::ranges::count(document, '\n'));
  }
  EXPECT_FALSE(bundle->next().has_value());
}

TEST(Documents, AreSplitWhereTheyWereJoined) {
  const Dice dice = seeded_dice(13);
  constexpr std::array kProlog{"<?xml version='1.0'?>\n<!DOCTYPE a SYSTEM 'a'>",
                               "\xEF\xBB\xBF<?xml version='1.0'?>",
                               "<!doctype a [<!ELEMENT a ANY>]>\r\n"};
  constexpr std::array kContent{"<!-- <?xml version='1.0'?> -->", "<![CDATA[<!DOCTYPE a>]]>",
                                "<a/>", "<unclosed>", "\n"};
  std::vector<std::string> documents;
  for (int i = 0; i < 600; ++i)
    documents.push_back(kProlog.at(dice(kProlog.size())) + ("<a>" + repeat("x", dice(3000))) +
                        kContent.at(dice(kContent.size())) + "</a>\n");
  expect_split(documents);
}

TEST(Documents, WithoutAPrologEndWithTheirRoot) {
  expect_split({"<a><a/><a></a><b/></a>\n", "<a x='1'/>", "<b>text</b>"});
}

}  // namespace
}  // namespace dtdcheck::core
