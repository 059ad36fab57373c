// Splitting loses and repeats nothing, and each part can be checked.
#include "base/bulk/bundle.hpp"
#include "fuzz/fuzz.hpp"

void dtdcheck::core::fuzz_concatenated(const std::string& input) {
  const auto documents = documents_in({"doc.xml", [&] { return stream_of(input); }}, Limits());
  std::string joined;
  while (const std::optional<Input> document = documents->next()) {
    const std::string part = read_all(*document->open_stored());
    if (part.empty() && !input.empty()) abort_on("an empty part");
    require_coherent(fuzz_sandbox().validate(part));
    joined += part;
  }
  if (joined != input) abort_on("the parts differ from the whole");
}
