#include <gtest/gtest.h>

#include <cstdio>

#include "base/bulk/bundle.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// What a command prints in a new folder with three documents.
std::string packed(const std::string& command) {
  const std::string script =
      "d=$(mktemp -d); cd $d; for n in a b c; do echo \"<$n>$n $n $n $n $n $n</$n>\" > $n.xml; "
      "done; " +
      command + "; rm -r $d";
  const std::unique_ptr<std::FILE, decltype(&pclose)> pipe(popen(script.c_str(), "r"), pclose);
  std::string bytes(100'000, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), pipe.get()));
  return bytes;
}

/// Each document's name and first tag, or "unread" if anything was.
std::string contents_of(const std::string& bytes, std::size_t shown = npos) {
  const Input input{"s.zip", [&] { return stream_of(bytes); }};
  const auto members =
      members_of(input, {[](const std::string& path) { return path.ends_with(".xml"); },
                         [](const std::string&) { return false; },
                         {}});
  std::string contents;
  try {
    while (const std::optional<Input> member = members->next())
      contents += member->path.substr(input.path.size()) + member->read(npos).substr(0, shown);
  } catch (const ReadError&) {
    return "unread";
  }
  return contents;
}

TEST(Members, AreAllReadOrElseTheArchiveIsUnread) {
  for (const char* command :
       {"zip -q s *.xml; cat s.zip", "zip -q0 s *.xml; cat s.zip", "zip -q - *.xml | cat",
        "zip -q -fz s *.xml; cat s.zip", "tar czf - *.xml", "tar cJf - *.xml", "tar cjf - *.xml",
        "tar cf - *.xml | zstd", "tar czf - a.xml; tar czf - b.xml c.xml",
        "tar cjf - a.xml; tar cjf - b.xml c.xml"}) {
    const std::string bytes = packed(command);
    const std::string whole = contents_of(bytes);
    ASSERT_EQ(contents_of(bytes, 3), "/a.xml<a>/b.xml<b>/c.xml<c>") << command;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      for (const char damage : {static_cast<char>(~bytes[at]), '\0'}) {
        const std::string found = contents_of(std::string(bytes).replace(at, 1, 1, damage));
        ASSERT_TRUE(found == whole || found == "unread")
            << command << " at " << at << ": " << found;
      }
    }
  }
}

TEST(Members, OfAnArchiveThatIsCutShortAreNotTakenForAll) {
  for (const char* command :
       {"zip -q s *.xml; cat s.zip", "tar czf - *.xml", "tar cf - *.xml | head -c 3583"}) {
    const std::string bytes = packed(command);
    for (std::size_t size = 1; size < bytes.size(); size += size < 512 ? 1 : 64)
      ASSERT_EQ(contents_of(bytes.substr(0, size)), "unread") << command << " at " << size;
  }
}

TEST(Members, AreFoundUnderAnyNameAndAnyFormat) {
  for (const auto& [command, expected] : Cases{
           {"mkdir in; mv a.xml in; tar cf - in/./a.xml ./b.xml", "/in/a.xml<a>/b.xml<b>"},
           {"mkdir in; tar cPf - in/../a.xml", "/a.xml<a>"},
           {"mv a.xml .a.xml; tar cf - .a.xml b.xml", "/b.xml<b>"},
           {"tar cf - --format v7 a.xml", "/a.xml<a>"},
           {"tar cf - a.xml; tar cf - b.xml", "/a.xml<a>/b.xml<b>"},
           {"tar cf - a.xml a.xml", "/a.xml<a>"},
           {"ln a.xml t; ln t d.xml; tar cf - t a.xml b.xml d.xml", "/b.xml<b>/a.xml<a>/d.xml<a>"},
           {"ln a.xml d.xml; tar cf t a.xml d.xml; tar --delete -f t a.xml; cat t", "unread"},
           {"ln -s a.xml d.xml; zip -qy s a.xml d.xml b.xml; cat s.zip", "/a.xml<a>/b.xml<b>"},
           {"mkdir in; : > in/e.xml; zip -qr s in; printf 'PK\\5\\6 and so on, at some length' | "
            "zip -qz s; cat s.zip",
            "/in/e.xml"},
           {"printf 'P*M\\30\\1\\0\\0\\0x'; tar cf - a.xml | zstd", "/a.xml<a>"},
           {"tar czf - a.xml; echo signed", "/a.xml<a>"},
           {"tar czf - a.xml; cat b.xml", "unread"},
           {"tar cf - --format pax a.xml | sed 's/[0-9][0-9] mtime/99 mtime/'", "unread"}})
    EXPECT_EQ(contents_of(packed(command), 3), expected) << command;
}

}  // namespace
}  // namespace dtdcheck::core
