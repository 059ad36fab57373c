#include "base/resolve/copies.hpp"

#include <gmock/gmock.h>

#include "base/resolve/publishers.hpp"

namespace dtdcheck::core {
namespace {

using testing::ElementsAre;

TEST(Copies, TheLongestEndOfThePathDecidesAndThenTheVersion) {
  const auto each_differs = [](const std::string& path) { return path; };
  const char* id = "https://example.org/publishing/1.1/a.dtd";
  EXPECT_THAT(fittest_copies(id, {"1.1/a.dtd", "x/publishing/1.1/a.dtd", "a.dtd"}, each_differs),
              ElementsAre("x/publishing/1.1/a.dtd"));
  EXPECT_THAT(fittest_copies(id, {"jats-1.0/a.dtd", "jats-1.1/a.dtd"}, each_differs),
              ElementsAre("jats-1.1/a.dtd"));
  EXPECT_THAT(fittest_copies(id, {"x/a.dtd", "y/a.dtd"}, each_differs),
              ElementsAre("x/a.dtd", "y/a.dtd"));
  EXPECT_THAT(fittest_copies(id, {"x/a.dtd", "y/a.dtd"}, [](const std::string&) { return "same"; }),
              ElementsAre("x/a.dtd"));
}

TEST(Copies, OnlyAnotherNumberMakesAnotherVersion) {
  EXPECT_TRUE(is_other_version("http://example.org/v2/dtd/a.dtd", "lib/v1/dtd/a.dtd"));
  EXPECT_FALSE(is_other_version("http://example.org/3.0/a.dtd", "nlm30/a.dtd"));
  EXPECT_FALSE(is_other_version("http://example.org/v2/a.dtd", "lib/a.dtd"));
  EXPECT_FALSE(is_other_version("http://example.org:8080/a.dtd", "v1/a.dtd"));
}

TEST(Publishers, AnIdentifierIsKnownWhateverItsDate) {
  const std::string id =
      "-//NLM//DTD JATS (Z39.96) Journal Archiving and Interchange DTD with MathML3 v1.3";
  const std::string address =
      "https://jats.nlm.nih.gov/archiving/1.3/JATS-archivearticle1-3-mathml3.dtd";
  EXPECT_EQ(publishers_address({id + " 20210610//EN", "a.dtd"}), address);
  EXPECT_EQ(publishers_address({id + " 20990101//EN", {}}), address);
  EXPECT_EQ(publishers_address({id + "d9 20210610//EN", {}}), std::nullopt);
  EXPECT_THAT(web_addresses_of({id + "//EN", "http://example.org/a.dtd"}),
              ElementsAre("http://example.org/a.dtd", address));
  EXPECT_THAT(web_addresses_of({{}, "ftp://example.org/a.dtd"}), ElementsAre());
}

TEST(Publishers, AQuotedIdentifierMustBeWhole) {
  const char* id = "-//A//DTD Memo v1.1 20200101//EN";
  EXPECT_TRUE(quotes_public_id("<!-- \"-//A//DTD Memo\n  v1.1 20200102//EN\" -->", id));
  EXPECT_FALSE(quotes_public_id("<!-- \"-//A//DTD Memo v1.1d2 20200101//EN\" -->", id));
}

}  // namespace
}  // namespace dtdcheck::core
