// One program for all the targets. DTDCHECK_FUZZ names the one to run.
#include <map>

#include "fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  static const auto target = [] {
    const std::map<std::string, void (*)(const std::string&)> targets{
        {"dtd", fuzz_dtd},
        {"sgml", fuzz_sgml},
        {"catalog", fuzz_catalog},
        {"scanner", fuzz_scanner},
        {"rewrite", fuzz_rewrite},
        {"xinclude", fuzz_xinclude},
        {"concatenated", fuzz_concatenated},
        {"lsp", fuzz_lsp},
        {"syntax", fuzz_syntax}};
    const char* name = std::getenv("DTDCHECK_FUZZ");
    if (name == nullptr || !targets.contains(name)) abort_on("DTDCHECK_FUZZ names no target\n");
    return targets.at(name);
  }();
  target({data, data + size});
  return 0;
}
