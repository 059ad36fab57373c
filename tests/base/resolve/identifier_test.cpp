#include <gtest/gtest.h>

#include "base/resolve/identifier.hpp"

namespace dtdcheck::core {
namespace {

TEST(Identifier, ResolvesReferencesByRfc3986) {
  for (const auto& [reference, base, expected] : std::initializer_list<std::array<const char*, 3>>{
           {"x", "/p/q/r", "/p/q/x"},
           {"x/", "/p/q/r", "/p/q/x/"},
           {".", "/p/q/r", "/p/q/"},
           {"./", "/p/q/r", "/p/q/"},
           {"..", "/p/q/r", "/p/"},
           {"../", "/p/q/r", "/p/"},
           {"../../../x", "/p/q/r", "/x"},
           {"x/../y/.", "/p/q/", "/p/q/y/"},
           {"", "/p/q/r", "/p/q/r"},
           {"/x", "q/r", "/x"},
           {"file:///x%20y", "q/r", "/x y"},
           {"x", "r", "x"},
           {"./", "r", "./"},
           {"../", "r", "../"},
           {"../", "q/r", "./"},
           {"x", "../", "../x"},
           {"é #1?.dtd", "100%41 q/r", "100%41 q/é #1?.dtd"},
           {"%2541", "r", "%41"},
           {"../x", "http://example.org/p/q/r", "http://example.org/p/x"},
           {"urn:x:y", "r", "urn:x:y"}}) {
    EXPECT_EQ(resolve_reference(reference, base), expected) << reference << " in " << base;
  }
}

TEST(Identifier, AFormalOneGivesItsFile) {
  for (const auto& [formal, path] :
       {std::pair("<OSFILE>a.dtd", "a.dtd"),
        std::pair("<osfile asis SOIBASE = 'x>y/z'>a.dtd</osfile>", "x>y/a.dtd"),
        std::pair("<osfile soibase=lib/>/a", "/a"), std::pair("<url>http://h/a", "http://h/a"),
        std::pair("<osfile soibase='", ""), std::pair("<other>a", "<other>a")})
    EXPECT_EQ(informal_identifier(formal), path);
}

}  // namespace
}  // namespace dtdcheck::core
