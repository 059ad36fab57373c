#include "document/xml/sax_parser.hpp"

#include <libxml/entities.h>

#include <algorithm>
#include <array>
#include <exception>
#include <utility>

#include "base/resolve/libxml.hpp"
#include "syntax/start_tag.hpp"

#ifndef LIBXML_SAX1_ENABLED
#error "libxml2 must be built with its SAX1 interface, as it is by default"
#endif

namespace dtdcheck::core {
namespace {

bool is_own_limit(int code) {
#if LIBXML_VERSION >= 21300
  if (code == XML_ERR_RESOURCE_LIMIT) return true;
#endif
  return code == XML_ERR_NAME_TOO_LONG;
}

std::size_t bytes_consumed(xmlParserCtxt* parser) {
#if LIBXML_VERSION >= 21500
  unsigned long count = 0;
  libxml().xmlCtxtGetInputPosition(parser, 0, nullptr, nullptr, nullptr, &count);
  return count;
#else
  const xmlParserInput& input = *parser->input;
  return input.consumed + static_cast<std::size_t>(input.cur - input.base);
#endif
}

std::size_t count_names(xmlParserCtxt* parser) {
#if LIBXML_VERSION >= 21400
  return static_cast<std::size_t>(libxml().xmlDictSize(libxml().xmlCtxtGetDict(parser)));
#else
  return static_cast<std::size_t>(libxml().xmlDictSize(parser->dict));
#endif
}

// Four offsets move through the text, always in this order:
//
//        kept_           offered_         well_formed_            fed_
//   ──────┼─────────────────┼──────────────────┼────────────────────┼──────▶
//   gone  │ a token that    │ judged, but not  │ given to libxml2,  │ not yet
//         │ was cut short   │ yet consumed     │ but not yet judged │ given
class SaxParser {
 public:
  SaxParser(const SaxInput& input, const Limits& limits)
      : input_(input),
        limits_(limits),
        pending_("<!DOCTYPE d[]>" + std::string(input.opening)),
        prefix_length_(pending_.size()),
        fed_(input.begin),
        well_formed_(input.begin),
        offered_(input.begin),
        kept_(input.begin) {
    placeholder_.type = XML_ENTITY_DECL;
    placeholder_.etype = XML_INTERNAL_PREDEFINED_ENTITY;
    placeholder_.name = placeholder_.content = placeholder_text_.data();
    placeholder_.length = 1;
  }

  SaxResult parse() {
    xmlSAXHandler handler = make_handler();
    parser_.reset(libxml().xmlCreateIOParserCtxt(&handler, this, read_callback, nullptr, this,
                                                 XML_CHAR_ENCODING_NONE));
    if (!parser_) throw std::bad_alloc();
    libxml().xmlCtxtUseOptions(parser_.get(), kLibxmlOptions | XML_PARSE_HUGE);
    const int status = libxml().xmlParseDocument(parser_.get());
    if (thrown_) std::rethrow_exception(thrown_);
    if (is_paused_) return {std::nullopt, true, well_formed_};
    if ((status != 0 || has_bad_character_) && !error_)
      error_ = {well_formed_, "the text is not well-formed"};
    return {error_, false, error_ ? well_formed_ : fed_};
  }

 private:
  static constexpr std::size_t kPiece = std::size_t{16} * 1024;

  enum class Event : std::uint8_t { StartTag, EndTag, Other };

  static SaxParser& self(void* context) { return *static_cast<SaxParser*>(context); }

  // Names and attributes are left unsplit (SAX1): a DTD knows nothing of namespaces.
  static xmlSAXHandler make_handler() {
    xmlSAXHandler handler{};
    handler.initialized = 1;
    handler.startElement = [](void* context, const xmlChar*, const xmlChar**) {
      self(context).on_event(Event::StartTag);
    };
    handler.endElement = [](void* context, const xmlChar*) {
      self(context).on_event(Event::EndTag);
    };
    handler.comment = [](void* context, const xmlChar*) { self(context).on_event(); };
    handler.characters = handler.ignorableWhitespace =
        handler.cdataBlock = [](void* context, const xmlChar*, int) { self(context).on_event(); };
    handler.processingInstruction = [](void* context, const xmlChar*, const xmlChar*) {
      self(context).on_event();
    };
    handler.getEntity = [](void* context, const xmlChar*) { return &self(context).placeholder_; };
    handler.error = handler.fatalError = error_callback;
    return handler;
  }

  static void error_callback(void* context, const char* /*format*/, ...) {
    const xmlError* error = libxml().xmlCtxtGetLastError(self(context).parser_.get());
    if (error != nullptr) self(context).on_error(*error);
  }

  static int read_callback(void* context, char* into, int size) {
    std::size_t count = 0;
    self(context).guard([&] { count = self(context).read(into, static_cast<std::size_t>(size)); });
    return static_cast<int>(count);
  }

  /// No exception may pass through C code. After one, an error or a pause, the input just ends.
  template <class Action>
  void guard(Action&& action) noexcept {
    if (thrown_ || error_ || is_paused_) return;
    try {
      action();
    } catch (...) {
      thrown_ = std::current_exception();
    }
  }

  [[nodiscard]] std::size_t position() const {
    const std::size_t consumed = bytes_consumed(parser_.get());
    return std::clamp(input_.begin + consumed - std::min(consumed, prefix_length_), well_formed_,
                      fed_);
  }

  void on_event(Event event = Event::Other) {
    guard([&] {
      well_formed_ = position();
      // This event comes just before the tag's ">" is taken. A lent tag has none in the text.
      if (event == Event::StartTag && well_formed_ > input_.begin && well_formed_ < fed_ &&
          input_.window.from(well_formed_).starts_with('>'))
        ++well_formed_;
      is_paused_ = (event == Event::StartTag && ++depth_ > 2 * kMostLentElements) ||
                   (event == Event::EndTag && --depth_ == 0 && input_.is_nested);
      if (well_formed_ - offered_ < kPiece) return;
      kept_ = input_.consume(offered_ = well_formed_);
      // libxml2's table of names stops growing, and then slows down.
      enforce(limits_, &Limits::names, count_names(parser_.get()),
              input_.origin.part(well_formed_, 1));
    });
  }

  void on_error(const xmlError& error) {
    guard([&] {
      if (error.code == XML_ERR_NO_MEMORY) throw std::bad_alloc();
      if (error.level != XML_ERR_FATAL) return;
      const std::string_view message = error.message == nullptr ? "" : error.message;
      error_ = {position(), std::string(message.substr(0, message.find('\n'))),
                is_own_limit(error.code)};
    });
  }

  std::size_t read(char* into, std::size_t size) {
    std::size_t count = 0;
    while (count < size && (sent_ < pending_.size() || take_piece())) {
      const std::size_t copied = pending_.copy(into + count, size - count, sent_);
      sent_ += copied;
      count += copied;
    }
    return count;
  }

  bool grow_window() {
    enforce(limits_, &Limits::token_length,
            fed_ - well_formed_ - std::min<std::size_t>(fed_ - well_formed_, 4 * kPiece),
            input_.origin.part(well_formed_, 1));
    return input_.window.advance(kept_);
  }

  /// A piece ends before a `<` where it can, so that a long tag starts one.
  bool take_piece() {
    if (has_bad_character_) return false;
    while (input_.window.end() < fed_ + kPiece + 4 && grow_window()) {
    }
    std::string_view rest = input_.window.from(fed_);
    sent_ = 0;
    if (rest.empty()) {
      pending_ = std::exchange(is_closed_, true) ? "" : input_.closing;
      return !pending_.empty();
    }
    std::size_t length = rest.size() <= kPiece ? rest.size() : rest.rfind('<', kPiece);
    if (length == 0 && take_long_tag()) return true;
    rest = input_.window.from(fed_);
    if (length == 0 || length == npos) {
      for (length = kPiece; length > kPiece - 3 && is_continuation(rest[length]);) --length;
    }
    accept(rest.substr(0, length));
    return true;
  }

  void accept(std::string_view text) {
    const std::size_t bad = find_non_xml_char(text);
    has_bad_character_ = bad != npos;
    pending_ = text.substr(0, bad);
    fed_ += pending_.size();
  }

  // libxml2 compares each attribute with every earlier one. Shown as one long value, the attributes
  // take linear time and keep their length and their errors, even if this is really a comment.
  bool take_long_tag() {
    const auto ends_in_window = [&] { return input_.window.from(fed_).find('<', 1) != npos; };
    while (!ends_in_window() && input_.window.end() - fed_ <= limits_.token_length &&
           !tag_.read(input_.window.from(fed_)) && !tag_.attributes.empty() && grow_window()) {
    }
    const std::string_view rest = input_.window.from(fed_);
    tag_.read(rest);  // Even if it ends badly, the attributes before that are worth hiding.
    if (tag_.attributes.size() <= kManyAttributes) return false;
    const std::size_t begin = offset_in(rest, tag_.attributes.front().value);
    const auto end = static_cast<std::size_t>(tag_.attributes.back().value.end() - rest.begin());
    accept(rest.substr(0, end + 1));
    std::replace_if(
        pending_.begin() + static_cast<std::ptrdiff_t>(std::min(begin, pending_.size())),
        pending_.end(), is_quote, ' ');
    if (!has_bad_character_) pending_.back() = rest[begin - 1];
    return true;
  }

  const SaxInput& input_;
  const Limits& limits_;
  LibxmlParser parser_;
  xmlEntity placeholder_{};
  std::array<xmlChar, 2> placeholder_text_{'?', 0};
  std::string pending_;
  std::size_t sent_ = 0;
  std::size_t prefix_length_;
  std::size_t fed_;
  std::size_t well_formed_;
  std::size_t offered_;
  std::size_t kept_;
  std::size_t depth_ = 0;
  bool is_paused_ = false;
  bool is_closed_ = false;
  StartTag tag_;
  bool has_bad_character_ = false;
  std::optional<SaxError> error_;
  std::exception_ptr thrown_;
};

}  // namespace

SaxResult parse_with_libxml2(const SaxInput& input, const Limits& limits) {
  return SaxParser(input, limits).parse();
}

}  // namespace dtdcheck::core
