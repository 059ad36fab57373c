// Both catalog readers, and look-ups in what they read.
#include "fuzz/fuzz.hpp"

void dtdcheck::core::fuzz_catalog(const std::string& input) {
  Sandbox sandbox = fuzz_sandbox();
  sandbox.add("catalog", input).options.search.catalogs = {"catalog"};
  const std::string document =
      R"(<!DOCTYPE b PUBLIC "-//x//DTD b//EN" "http://example.org/b.dtd"><b></b>)";
  require_coherent(sandbox.validate(document));
  require_coherent(sandbox.validate(document, "doc.sgml"));
}
