#include "base/resolve/libxml.hpp"

#include "base/text/chars.hpp"

namespace dtdcheck::core {

ParsedTree parse_tree(const std::string& text, int options) {
  const LibxmlParser parser(libxml().xmlNewParserCtxt());
  if (!parser) throw std::bad_alloc();
  ParsedTree tree;
  const auto note_error = [](void* result, auto error) {
    auto& first = static_cast<ParsedTree*>(result)->error;
    if (error->level == XML_ERR_FATAL && !first)
      first = {error->line, error->message == nullptr ? "" : collapse_space(error->message)};
  };
#if LIBXML_VERSION >= 21300
  libxml().xmlCtxtSetErrorHandler(parser.get(), note_error, &tree);
#else
  parser->_private = &tree;
  parser->sax->serror = [](void* context, auto error) {
    decltype(note_error)()(static_cast<xmlParserCtxt*>(context)->_private, error);
  };
#endif
  tree.document.reset(libxml().xmlCtxtReadMemory(parser.get(), text.data(),
                                                 static_cast<int>(text.size()), nullptr, nullptr,
                                                 kLibxmlOptions | options));
  return tree;
}

}  // namespace dtdcheck::core
