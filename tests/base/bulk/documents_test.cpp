#include <gtest/gtest.h>

#include "base/bulk/bundle.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

void expect_split(const std::vector<std::string>& documents) {
  std::string text;
  for (const std::string& document : documents) text += document;
  const auto bundle = documents_in({"all.xml", [&] { return stream_of(text); }}, Limits());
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

TEST(Documents, AnyWellFormedOnesGiveOneVerdictEach) {
  const Dice dice = seeded_dice(20);
  constexpr std::array kProlog{"",
                               "",
                               "<?xml version='1.0'?>",
                               "<?xml-model href='a>b'?>\n",
                               "<!-- <a> -->\n<!DOCTYPE a>",
                               "\xEF\xBB\xBF<!-- x -->",
                               "<!DOCTYPE a [<!ENTITY e \"<a>']><!--\"><!-- ' --><?p '?>]>"};
  constexpr std::array kAttributes{"", " v='/>'", " v=\"a>b\"", " v=\"'\" w='\"/'"};
  constexpr std::array kContent{"",
                                "<?p </a> ?>",
                                "<?p <a> > ?>",
                                "<!-- </a> -->",
                                "<![CDATA[</a><!DOCTYPE a>]]>",
                                "<a v='>'/>",
                                "<a v='/>'></a>",
                                "it's \"",
                                "<ab></ab>",
                                "\xEF\xBB\xBF<b/>"};
  std::vector<std::string> documents;
  for (int i = 0; i < 3000; ++i) {
    std::string text = kProlog.at(dice(kProlog.size())) + std::string("<a") +
                       kAttributes.at(dice(kAttributes.size()));
    text += dice(4) == 0
                ? "/>"
                : '>' + repeat(" ", dice(300)) + kContent.at(dice(kContent.size())) + "</a >";
    documents.push_back(text + repeat("\n", dice(3)));
  }
  expect_split(documents);
}

TEST(Documents, WhatIsLeftOpenHidesNoLaterOne) {
  for (const std::string prolog : {"<?xml version='1.0'?>", "<!DOCTYPE a>"}) {
    for (const char* open :
         {"<a><!-- cut", "<a><?p cut", "<a><![CDATA[cut", "<a v='cut", "<!ENTITY e 'cut"})
      expect_split(
          {prolog + open + "\n", prolog + "<a v='1'><!-- c --><?p?></a>\n", prolog + "<a/>"});
  }
}

TEST(Documents, ACommentAfterTheLastRootStaysWithIt) {
  expect_split({"<a/><!-- end -->\n", "<?xml version='1.0'?><a/><!-- end --><?p?>\n"});
}

}  // namespace
}  // namespace dtdcheck::core
