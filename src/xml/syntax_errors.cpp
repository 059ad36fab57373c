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
    if (auto found = in_markup()) return *found;
    switch (error_.kind) {
      case TagMismatch:
        return at_ > markup_ ? mismatch() : unclosed();
      case Unfinished:
        return unclosed();
      case RepeatedAttribute:
        return attribute_given_twice();
      case UnquotedValue:
        return fault(at_, 1, "an attribute's value must be in quotes")
            .help("use straight quotes, \" or '");
      case MissingValue:
        return fault(at_, 1, "an attribute needs \"=\" and a value in quotes");
      case BracketInValue:
        return fault(text_.find('<', markup_ + 1), 1, "\"<\" cannot stand in an attribute value")
            .help("write &lt;, or close the value with the quote that opens it");
      case BadReference:
        return reference();
      case BadName:
        return at_ > 0 && text_[at_ - 1] == '&' ? reference() : bad_name();
      case BadTag:
        return fault(at_, 1,
                     "expected an attribute after white space, or the \">\" that ends the tag");
      case StrayCdataEnd:
        return fault(text_.find("]]>"), 3, "\"]]>\" cannot stand in text").help("write ]]&gt;");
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
    return fault(markup_, name.size() + 3,
                 fmt::format("</{}> does not match the open <{}>", abridge(name), open))
        .expected("</" + open + ">")
        .also(scene_.open->span, "it starts here");
  }

  [[nodiscard]] Diagnostic unclosed() const {
    if (!scene_.open) return fault(at_, 0, "an end tag here has no start tag in the same entity");
    return fault(at_, 0, fmt::format("the text ends before </{}>", abridge(scene_.open->name)))
        .also(scene_.open->span, "this element is still open");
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
    return sign == npos
               ? fault(at_, 1, error_.message)
               : bad_reference(text_.substr(sign), scene_.where.from(sign), *Dialect::xml());
  }

  [[nodiscard]] Diagnostic bad_name() const {
    if (at_ > markup_ + 1) return fault(at_, 1, "expected a name, or the \">\" that ends the tag");
    return fault(markup_, 1, "\"<\" must start a tag").help("for the character itself, write &lt;");
  }

  const SaxError& error_;
  const ErrorScene& scene_;
  std::string_view text_;
  std::size_t at_;
  std::size_t markup_;
};

}  // namespace

Diagnostic explain_syntax_error(const SaxError& error, const ErrorScene& scene) {
  return Explainer(error, scene).explain();
}

}  // namespace dtdcheck::core
