// Splitting loses and repeats nothing, and each part can be checked.
#include "bulk/bundle.hpp"
#include "fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  const std::string text = fuzz_text(data, size);
  const auto documents = documents_in({"doc.xml", [&] { return stream_of(text); }}, Limits());
  std::string joined;
  while (const std::optional<Input> document = documents->next()) {
    const std::string part = read_all(*document->open_stored());
    if (part.empty() && !text.empty()) abort_on("an empty part");
    require_coherent(fuzz_sandbox().validate(part));
    joined += part;
  }
  if (joined != text) abort_on("the parts differ from the whole");
  return 0;
}
