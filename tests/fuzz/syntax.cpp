// The syntax tree against libxml2, and its repairs by making them.
#include "fuzz/fuzz.hpp"
#include "support/repairs.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  abort_on(fault_of_repairs(fuzz_text(data, size)));
  return 0;
}
