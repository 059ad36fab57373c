// Splits documents that stand end to end, without parsing them, so that one that is malformed does
// not take the next with it. A document starts at an XML or SGML declaration, at a DOCTYPE that is
// not its first markup of that kind or follows a start tag, and at a start tag after the root has
// ended. Comments and instructions after a root go with the next document, unless that has a
// declaration.
//
// A comment, section, instruction or literal hides what it holds only if it is closed. So one that
// was cut short cannot hide the later documents.
#include <algorithm>
#include <array>
#include <utility>

#include "base/bulk/bundle.hpp"
#include "base/resolve/input.hpp"
#include "base/text/locate.hpp"
#include "base/text/naming.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// As a Stream, it gives the current document.
class Documents final : public Bundle, private Stream {
 public:
  Documents(Input file, const Limits& limits) : file_(std::move(file)), limits_(limits) {}

  std::optional<Input> next() override {
    if (has_ended_) return std::nullopt;
    try {
      if (!window_) {
        is_packed_ = file_.is_packed || !file_.is_plain_file();
        window_.emplace(file_.open_last());
      }
      document_ = {};
      scanned_ = sent_.offset;
      const LineColumn start{sent_.line, sent_.column};
      Input input{file_.path, spool(*this, limits_.member_size), start, {}, is_packed_};
      has_ended_ = !document_.has_ended;
      return input;
    } catch (const ReadError& error) {
      has_ended_ = true;
      return failing_input(file_.path, error);
    }
  }

 private:
  static constexpr std::size_t kLookAhead = 256;
  static constexpr std::size_t kNowhere = SIZE_MAX;

  struct Document {
    bool has_markup = false;
    bool has_doctype = false;
    bool has_tag = false;
    bool has_ended = false;  // Another one follows.
    std::string root;
    std::size_t open_roots = 0;
    bool is_root_closed = false;
    std::size_t undecided = kNowhere;  // Where what may be the next one's prolog starts.
  };

  /// Remembers how far it has looked, so that many tokens left open cost one search.
  struct Needle {
    std::string_view text;
    std::size_t from = 0;
    std::size_t not_before = 0;
  };

  std::size_t read(char* into, std::size_t size) override {
    const auto decided = [this] { return std::min(scanned_, document_.undecided); };
    while (decided() < sent_.offset + size && !document_.has_ended && scan()) {
    }
    const std::string_view text =
        window_->from(sent_.offset).substr(0, std::min(size, decided() - sent_.offset));
    sent_.pass(text);
    return text.copy(into, size);
  }

  /// With at least `length` bytes, if the file has them.
  std::string_view text_at(std::size_t at, std::size_t length) {
    while (window_->end() < at + length && window_->advance(sent_.offset)) {
    }
    return window_->from(at);
  }

  /// No further than the longest token, nor than `bound`.
  std::size_t find(Needle& needle, std::size_t from, std::size_t bound = kNowhere) {
    if (from < needle.from || from > needle.not_before) needle.not_before = from;
    needle.from = from;
    for (bound = std::min(bound, from + limits_.token_length); needle.not_before < bound;) {
      const std::string_view text = text_at(needle.not_before, kLookAhead);
      const std::size_t at = text.find(needle.text);
      if (at == npos && text.size() < kLookAhead) break;
      needle.not_before += at != npos ? at : text.size() - needle.text.size();
      if (at != npos && needle.not_before < bound) return needle.not_before;
    }
    return kNowhere;
  }

  /// For a token that any closer in a later document would seem to end.
  std::size_t find_in_document(Needle& closer, std::size_t from) {
    const std::size_t end = find(closer, from);
    const bool is_in_another = end != kNowhere && std::ranges::any_of(starts_, [&](Needle& start) {
                                 return find(start, from, end) != kNowhere;
                               });
    return is_in_another ? kNowhere : end;
  }

  /// Passes some text, or one piece of markup. False at the end of the file.
  bool scan() {
    const std::string_view text = text_at(scanned_, kLookAhead);
    const std::size_t mark = text.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0;
    if (peek(text, mark) == '<') {
      // A byte order mark goes with the document after it.
      if (mark > 0) document_.undecided = kNowhere;
      pass_markup(scanned_ + mark);
    } else {
      const std::string_view words =
          text.substr(0, find_any<'<', static_cast<char>(0xEF)>(text, 1));
      scanned_ += words.size();
      if (document_.undecided != kNowhere &&
          (!trim(words).empty() || words.empty() ||
           scanned_ - document_.undecided > limits_.token_length))
        document_.undecided = kNowhere;
    }
    return !text.empty();
  }

  void end_at(std::size_t offset) {
    scanned_ = offset;
    document_.undecided = kNowhere;
    document_.has_ended = true;
  }

  void pass_markup(std::size_t at) {
    Document& now = document_;
    const std::string_view markup = window_->from(at);
    const bool had_markup = std::exchange(now.has_markup, true);
    const std::size_t prolog = std::min(now.undecided, scanned_);
    if (markup.starts_with("<?xml") && is_space(peek(markup, 5)) && had_markup)
      return end_at(scanned_);
    if (markup.starts_with("<?") || markup.starts_with("<!--")) {
      if (now.is_root_closed) now.undecided = prolog;
      scanned_ = misc_end(at, markup[1] == '?');
      return;
    }
    now.undecided = kNowhere;
    if (markup.starts_with("<![CDATA[")) {
      const std::size_t end = find(cdata_end_, at);
      scanned_ = end != kNowhere ? end : at + 1;
    } else if (markup.starts_with("<!")) {
      const bool is_doctype = starts_ignoring_case(markup, "<!DOCTYPE");
      if ((is_doctype || starts_ignoring_case(markup, "<!SGML")) &&
          (now.has_tag || now.has_doctype))
        return end_at(prolog);
      now.has_doctype = now.has_doctype || is_doctype;
      if (is_doctype) now.root = Naming::xml().name_at(markup, skip_space(markup, 9));
      scanned_ = declaration_end(at);
    } else {
      const bool is_end = markup.starts_with("</");
      const std::string_view name =
          Naming::xml().name_at(markup.substr(0, kLookAhead / 2), is_end ? 2 : 1);
      if (!name.empty() && !is_end && now.is_root_closed) return end_at(prolog);
      scanned_ = at + 1;
      if (!name.empty()) note_tag(name, is_end, at);
    }
  }

  void note_tag(std::string_view name, bool is_end, std::size_t at) {
    Document& now = document_;
    now.has_tag = true;
    if (now.root.empty()) now.root = name;
    if (name != now.root) return;
    if (is_end) {
      now.open_roots -= std::min<std::size_t>(now.open_roots, 1);
    } else if (!is_empty_tag(at)) {
      ++now.open_roots;
    }
    now.is_root_closed = now.open_roots == 0;
  }

  bool is_empty_tag(std::size_t at) {
    char quote = 0;
    for (char before = 0; at - scanned_ + 1 < limits_.token_length;) {
      const char c = peek(text_at(++at, 1), 0);
      if (c == '<' || c == 0 || (c == '>' && quote == 0)) return c == '>' && before == '/';
      if (quote == 0 ? is_quote(c) : c == quote) quote = quote == 0 ? c : '\0';
      before = c;
    }
    return false;
  }

  std::size_t misc_end(std::size_t at, bool is_instruction) {
    const std::size_t end =
        is_instruction ? find_in_document(instruction_end_, at + 2) : find(dashes_, at + 4);
    if (end == kNowhere) return at + 1;
    return is_instruction ? end + 2 : text_at(end, 3).starts_with("-->") ? end + 3 : at + 1;
  }

  /// Past its literals, which may hold tags.
  std::size_t declaration_end(std::size_t at) {
    for (const std::size_t bound = at + limits_.token_length; at < bound;) {
      const char c = peek(text_at(++at, 1), 0);
      if (c == '<' || c == '>' || c == '[' || c == 0) break;
      const std::size_t close =
          is_quote(c) ? find_in_document(quotes_.at(c == '"' ? 0 : 1), at + 1) : kNowhere;
      if (close != kNowhere) at = close;
    }
    return at;
  }

  Input file_;
  Limits limits_;
  bool is_packed_ = false;
  std::optional<Window> window_;
  std::size_t scanned_ = 0;
  TextPosition sent_;
  Document document_;
  bool has_ended_ = false;
  Needle cdata_end_{"]]>"};
  Needle instruction_end_{"?>"};
  Needle dashes_{"--"};
  std::array<Needle, 2> quotes_{{{"\""}, {"'"}}};
  std::array<Needle, 3> starts_{{{"<?xml "}, {"\n<!DOCTYPE"}, {"\n<!doctype"}}};
};

}  // namespace

std::unique_ptr<Bundle> documents_in(Input file, const Limits& limits) {
  return std::make_unique<Documents>(std::move(file), limits);
}

}  // namespace dtdcheck::core
