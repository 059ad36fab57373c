#include "support/readers.hpp"

namespace dtdcheck::core {

std::string reader_disagreement(Sandbox sandbox, const std::string& document) {
  const Outcome scanned = sandbox.run(document);
  sandbox.is_piped = true;
  const Report piped = sandbox.validate(document);
  sandbox.is_piped = false;
  sandbox.options.reader.choice = XmlReaderChoice::Libxml2;
  sandbox.options.reader.window_step = Window::kDefaultStep;
  const Report judged = sandbox.validate(document);
  if (text_of(scanned.report) != text_of(judged))
    return "the scanner says " + text_of(scanned.report) + "but libxml2 says " + text_of(judged);
  // A pipe cannot be read again. So it gets no suggestions, and no repair to what came before a
  // syntax error.
  const bool is_comparable = !sandbox.options.finds_causes && judged.verdict != Verdict::Malformed;
  if (is_comparable ? text_of(piped) != text_of(judged)
                    : is_readable(piped.verdict) != is_readable(judged.verdict))
    return "a pipe gives " + text_of(piped) + "but a file gives " + text_of(judged);
  return is_readable(judged.verdict) && scanned.read_stats.reader_used == ReaderUsed::Error
             ? "the scanner gave up on a well-formed document"
             : "";
}

}  // namespace dtdcheck::core
