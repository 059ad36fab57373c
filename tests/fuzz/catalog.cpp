// Both catalog readers, and look-ups in what they read.
#include "fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  Sandbox sandbox = fuzz_sandbox();
  sandbox.add("catalog", fuzz_text(data, size)).options.search.catalogs = {"catalog"};
  const std::string document =
      R"(<!DOCTYPE b PUBLIC "-//x//DTD b//EN" "http://example.org/b.dtd"><b></b>)";
  require_coherent(sandbox.validate(document));
  require_coherent(sandbox.validate(document, "doc.sgml"));
  return 0;
}
