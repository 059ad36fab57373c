// Files as people save them.
#include <gmock/gmock.h>

#include "base/text/encoding.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

struct SavedForm {
  std::string name;
  std::string encoding;
  std::string mark;
  std::string line_end;
  bool declares;
  std::string word;  // Something beyond ASCII that the encoding has.

  [[nodiscard]] std::string save(std::string_view text) const {
    std::string result = declares ? R"(<?xml version="1.0" encoding=")" + encoding + R"("?>)" : "";
    for (const char c : text) result += c == '\n' ? line_end : c == '$' ? word : std::string(1, c);
    return mark + encode(result, encoding).value_or("?");
  }
};

class SavedForms : public testing::TestWithParam<SavedForm> {};

TEST_P(SavedForms, GiveTheCleanFilesResult) {
  const SavedForm& form = GetParam();
  Sandbox sandbox;
  sandbox.options.search.catalogs = {"catalog.xml"};
  sandbox.add("catalog.xml",
              form.save("<catalog>\n<public publicId='-//x//y' uri='$ dtds/R.DTD'/>\n</catalog>"));
  sandbox.add(form.word + " dtds/R.DTD",
              form.save("<!ENTITY % m SYSTEM 'sub\\$.mod'>\n%m;\n<!ELEMENT r ($*)>"));
  sandbox.add(form.word + " dtds/sub/" + form.word + ".mod",
              form.save("<!ELEMENT $ EMPTY>\n<!ATTLIST $ a CDATA #FIXED 'x\ny'>"));
  const std::string start = "<!DOCTYPE r PUBLIC '-//x//y' 'none'>\n<r>\n<$ a='x y'/><$ a='x\ny'/>";
  const Outcome valid = sandbox.run(form.save(start + "</r>"));
  EXPECT_EQ(errors_of(valid.report), "valid");
  EXPECT_EQ(valid.read_stats.reader_used, ReaderUsed::Scanner);
  EXPECT_EQ(places_of(sandbox.validate(form.save(start + "\n<$/><r/></r>"))),
            "doc.xml:5:5 unexpected-element");
}

INSTANTIATE_TEST_SUITE_P(
    Encoding, SavedForms,
    testing::Values(SavedForm{"Utf8", "UTF-8", "", "\n", false, "é"},
                    SavedForm{"Utf8Mark", "UTF-8", "\xEF\xBB\xBF", "\r\n", true, "é"},
                    SavedForm{"BareCr", "UTF-8", "", "\r", false, "é"},
                    SavedForm{"Utf16Le", "UTF-16LE", "\xFF\xFE", "\r\n", false, "é"},
                    SavedForm{"Utf16Be", "UTF-16BE", "\xFE\xFF", "\n", true, "表"},
                    SavedForm{"Windows1252", "windows-1252", "", "\r\n", true, "œ"},
                    SavedForm{"ShiftJis", "Shift_JIS", "", "\r\n", true, "表"}),
    [](const auto& test) { return test.param.name; });

TEST(Encoding, ForbiddenFormsNameTheirCause) {
  using testing::HasSubstr;
  const std::string doctype = "<!DOCTYPE r [<!ELEMENT r ANY>]>";
  EXPECT_THAT(text_of(Sandbox().validate(doctype + "<r>caf\xE9</r>")), HasSubstr("Latin-1"));
  EXPECT_THAT(text_of(Sandbox().lint("<!-- caf\xE9 -->")), HasSubstr("Latin-1"));
  EXPECT_THAT(text_of(Sandbox().validate("\n<?xml version='1.0'?>" + doctype + "<r/>")),
              HasSubstr("blank line"));
  EXPECT_THAT(text_of(Sandbox().validate("<?xml version=“1.0”?>" + doctype + "<r/>")),
              HasSubstr("curly quote"));
  EXPECT_THAT(text_of(Sandbox().lint("<!ENTITY a “b”>")), HasSubstr("curly quote"));
  EXPECT_THAT(text_of(Sandbox().lint(doctype)), HasSubstr("cannot hold a DOCTYPE"));
  EXPECT_THAT(text_of(Sandbox().lint("<!ELEMENT a (#PCDATA|b)>")), HasSubstr("put a star"));
  EXPECT_THAT(text_of(Sandbox().validate("<?xml version='1.0' encoding='UTF-16'?><r/>")),
              HasSubstr("is saved as 8-bit text"));
  EXPECT_EQ(Sandbox().validate("<?xml version='1.0' encoding='Klingon'?><r/>").verdict,
            Verdict::Unchecked);
}

TEST(Encoding, SgmlThatIsNotUtf8IsLatin1) {
  const std::string start =
      "<!DOCTYPE r [<!ELEMENT r - O ANY><!ATTLIST r a CDATA #FIXED '&#233;'>]><r a='";
  EXPECT_EQ(errors_of(Sandbox().validate(start + "\xE9'>", "a.SGM")), "valid");
  EXPECT_EQ(errors_of(Sandbox().validate(start + "é'>", "a.SGM")), "valid");
  EXPECT_EQ(errors_of(Sandbox().validate(start + "\xE9'>\x93", "a.SGM")), "bad-encoding");
  Sandbox windows;
  windows.options.load.read.encoding = "windows-1252";
  EXPECT_EQ(errors_of(windows.validate(start + "\xE9'>\x93", "a.SGM")), "valid");
}

TEST(Encoding, AnSgmlFileHasOneEncodingThroughout) {
  Sandbox sandbox;
  const std::string looks_like_utf_8 = "<r a='\xC9\xBB'>";
  const std::string dtd = "<!ELEMENT r - O ANY><!ATTLIST r a CDATA #FIXED '&#201;&#187;'>";
  const std::string start = "<!DOCTYPE r [" + dtd + "]>" + looks_like_utf_8;
  EXPECT_EQ(errors_of(sandbox.validate(start, "a.sgml")), "bad-attribute-value");
  EXPECT_EQ(errors_of(sandbox.validate(start + repeat("x", 200'000) + "\xE9", "a.sgml")), "valid");
  sandbox.add("part", looks_like_utf_8 + "\xE9");
  EXPECT_EQ(errors_of(sandbox.validate(
                "<!DOCTYPE r [" + dtd + "<!ENTITY e SYSTEM 'part'>]><r>表&e;", "a.sgml")),
            "valid");
  // No character may be cut in two by a window's edge.
  EXPECT_EQ(or_latin_1({}, stream_of("x" + repeat("😀", 50'000))).name, kUtf8);
}

TEST(Encoding, NothingIsHeldBackAtTheEnd) {
  EXPECT_EQ(decode("vai", {"windows-1258", 0, true, {}, true}), "vai");
  EXPECT_EQ(encode("表", "ISO-2022-JP"), "\x1B$BI=\x1B(B");
}

TEST(Encoding, KnowsUnicodeByItsRegisteredAliases) {
  for (const auto& [alias, name] : Cases{{"csUTF8", "UTF-8"},
                                         {"csUTF16", "UTF-16"},
                                         {"csUTF16BE", "UTF-16BE"},
                                         {"csUTF16LE", "UTF-16LE"},
                                         {"csUnicode", "UTF-16"},
                                         {"UNICODE-1-1", "UTF-16"},
                                         {"csUTF32", "UTF-32"},
                                         {"csUTF32LE", "UTF-32LE"},
                                         {"csUCS4", "UTF-32BE"}}) {
    const std::string text = "<?xml version='1.0' encoding='" + std::string(alias) +
                             "'?><!DOCTYPE é [<!ELEMENT é EMPTY>]><é/>";
    EXPECT_EQ(errors_of(Sandbox().validate(encode(text, name).value_or(""))), "valid") << alias;
    EXPECT_TRUE(is_known_encoding(alias)) << alias;
  }
}

}  // namespace
}  // namespace dtdcheck::core
