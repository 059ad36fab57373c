#include "xml/syntax_errors.hpp"

#include <fmt/core.h>

#include "markup/misc_markup.hpp"
#include "markup/reference.hpp"
#include "text/encoding.hpp"
#include "text/wording.hpp"
#include "xml/start_tag.hpp"

namespace dtdcheck::core {
namespace {

class Explainer {
 public:
  Explainer(const SaxError& error, const ErrorScene& scene)
      : error_(error),
        scene_(scene),
        text_(scene.text),
        at_(std::min<std::size_t>(error.offset - std::min(error.offset, scene.where.begin),
                                  text_.size())),
        markup_(std::min(text_.find('<'), text_.size())) {}

  [[nodiscard]] Diagnostic explain() const {
    using enum SaxError::Kind;
    if (error_.kind == BadCharacter)
      return bad_character(text_.substr(at_), scene_.where.from(at_));
    if (error_.kind == OwnLimit)
      return {Rule::LimitExceeded, scene_.where.part(at_, 1),
              "this passes a limit that libxml2 itself sets: " + error_.message};
    const std::string_view markup = text_.substr(markup_);
    if (scene_.is_after_root && (markup.starts_with("<?xml ") || markup.starts_with("<!DOCTYPE")))
      return fault(markup_, 5, "a second document starts here")
          .help("give --concatenated, or put each document in a file of its own");
    if (auto found = in_markup()) return *found;
    switch (error_.kind) {
      case TagMismatch:
        return at_ > markup_ ? mismatch() : unclosed();
      case Unfinished:
        return unclosed();
      case RepeatedAttribute:
        return attribute_given_twice();
      case UnquotedValue:
        return unquoted();
      case MissingValue:
        return fault(at_, 1, "an attribute needs \"=\" and a value in quotes");
      case BracketInValue:
        return bracket_in_value();
      case BadReference:
        return reference();
      case BadName:
        return at_ > 0 && text_[at_ - 1] == '&' ? reference() : bad_name();
      case BadTag:
        return fault(at_, 1,
                     "expected an attribute after white space, or the \">\" that ends the tag")
            .guess({{insert_before(scene_.where.from(at_), " ")}, "add a space"})
            .guess(close_tag());
      case StrayCdataEnd:
        return fault(text_.find("]]>"), 3, "\"]]>\" cannot stand in text")
            .guess_text("]]&gt;")
            .hint("write ]]&gt;");
      case NoRoot:
        return fault(at_, 1,
                     at_ == text_.size() ? "the document has no root element"
                                         : "expected the root element's start tag");
      case AfterRoot:
        return scene_.open ? unclosed()
                           : fault(at_, 1, "only comments may follow the end of the root element");
      default:
        return fault(at_, 1, error_.message);
    }
  }

 private:
  [[nodiscard]] Diagnostic fault(std::size_t at, std::size_t length, std::string message) const {
    return {Rule::SyntaxError, scene_.where.part(at == npos ? at_ : at, length),
            std::move(message)};
  }

  [[nodiscard]] std::optional<Diagnostic> in_markup() const {
    const std::string_view markup = text_.substr(markup_);
    if (at_ <= markup_) return std::nullopt;
    if (starts_misc_markup(markup, *Dialect::xml()))
      return read_misc_markup(markup, scene_.where.from(markup_), *Dialect::xml()).error;
    if (markup.starts_with("<![CDATA[") && scene_.open)
      return fault(markup_, 9, "this CDATA section is not closed");
    if (starts_ignoring_case(markup, "<!DOCTYPE"))
      return fault(markup_, 9, "a document has one DOCTYPE, before its root element");
    if (at_ == text_.size() && !markup.ends_with('>'))
      return fault(markup_, 1, "the text ends inside this tag");
    return std::nullopt;
  }

  [[nodiscard]] Diagnostic mismatch() const {
    const std::string_view name = Naming::xml().name_at(text_, markup_ + 2);
    if (!scene_.open)
      return fault(markup_, name.size() + 3,
                   fmt::format("</{}> has no start tag in the same entity", abridge(name)));
    const std::string open = abridge(scene_.open->name);
    Diagnostic error =
        fault(markup_, name.size() + 3,
              fmt::format("</{}> does not match the open <{}>", abridge(name), open));
    error.scope = scene_.open->span;
    return error.expected("</" + open + ">").also(scene_.open->span, "it starts here");
  }

  [[nodiscard]] Diagnostic unclosed() const {
    if (!scene_.open) return fault(at_, 0, "an end tag here has no start tag in the same entity");
    Diagnostic error =
        fault(at_, 0, fmt::format("the text ends before </{}>", abridge(scene_.open->name)));
    error.scope = scene_.open->span;
    return error.also(scene_.open->span, "this element is still open");
  }

  [[nodiscard]] Diagnostic attribute_given_twice() const {
    StartTag tag;
    tag.read(text_.substr(markup_));
    const StartTag::Attribute* again = tag.find_repeated();
    if (again == nullptr) return fault(at_, 1, error_.message);
    return repeated_attribute(
        again->name, scene_.where.part(static_cast<std::size_t>(again->name.data() - text_.data()),
                                       again->name.size()));
  }

  [[nodiscard]] Diagnostic reference() const {
    const std::size_t sign = text_.substr(0, at_).rfind('&');
    return sign == npos ? fault(at_, 1, error_.message) : bad_xml_reference(scene_, sign);
  }

  [[nodiscard]] Diagnostic bad_name() const {
    if (at_ > markup_ + 1)
      return fault(at_, 1, "expected a name, or the \">\" that ends the tag").guess(close_tag());
    return bare_bracket(scene_.where.part(markup_, 1));
  }

  [[nodiscard]] Guess close_tag() const {
    return {
        {insert_after(scene_.where.part(0, text_.find_last_not_of(" \t\r\n", at_ - 1) + 1), ">")}};
  }

  [[nodiscard]] Diagnostic unquoted() const {
    Diagnostic error = fault(at_, 1, "an attribute's value must be in quotes")
                           .hint("use straight quotes, \" or '");
    constexpr std::string_view kCurly = "\xE2\x80";  // And one more byte.
    const std::size_t close = text_.find(kCurly, at_ + 1);
    if (text_.substr(at_).starts_with(kCurly) && close != npos)
      error.guess({{{scene_.where.part(at_, 3), "\""}, {scene_.where.part(close, 3), "\""}},
                   "use straight quotes"});
    if (const std::size_t end = text_.find_first_of("\"'>", at_);
        end != npos && is_quote(text_[end]))
      error.guess({{insert_before(scene_.where.from(at_), {text_[end]})}, "add the opening quote"});
    return error;
  }

  [[nodiscard]] Diagnostic bracket_in_value() const {
    const std::size_t bracket = text_.find('<', markup_ + 1);
    Diagnostic error = fault(bracket, 1, "\"<\" cannot stand in an attribute value")
                           .hint("write &lt;, or close the value with the quote that opens it");
    const std::size_t open = text_.find_first_of("\"'", text_.rfind('=', bracket));
    std::size_t end = text_.find('>', open);
    if (end >= bracket) return error.guess_text("&lt;");
    if (text_[end - 1] == '/') --end;
    const bool has_other_quote = end > open + 1 && is_quote(text_[end - 1]);
    return error.guess(
        {{{scene_.where.part(has_other_quote ? end - 1 : end, has_other_quote ? 1 : 0),
           {text_[open]}}},
         "add the closing quote",
         Diagnosis{scene_.where.part(open, 1), "this quoted value is not closed"}});
  }

  const SaxError& error_;
  const ErrorScene& scene_;
  std::string_view text_;
  std::size_t at_;
  std::size_t markup_;
};

}  // namespace

Diagnostic bare_bracket(Span where) {
  return Diagnostic(Rule::SyntaxError, where, "\"<\" must start a tag")
      .guess_text("&lt;")
      .hint("for the character itself, write &lt;");
}

Diagnostic bad_xml_reference(const ErrorScene& scene, std::size_t at) {
  const std::string_view text = scene.text.substr(at);
  Diagnostic error = bad_reference(text, scene.where.from(at), *Dialect::xml());
  const char32_t code = read_reference(text, *Dialect::xml()).code;
  if (scene.is_xml_1_1 && code > 0 && code < ' ')
    error.note("XML 1.1 allows it, but dtdcheck reads every document as XML 1.0");
  return error;
}

Diagnostic explain_syntax_error(const SaxError& error, const ErrorScene& scene) {
  return Explainer(error, scene).explain();
}

}  // namespace dtdcheck::core
