// Splits documents that stand end to end, without parsing them, so that one that is malformed does
// not take the next with it. A document starts at an XML declaration, at a DOCTYPE that follows a
// start tag, or, where there are neither, at a start tag after the root has ended.
#include <utility>

#include "bulk/bundle.hpp"
#include "resolve/spool.hpp"
#include "text/naming.hpp"

namespace dtdcheck::core {
namespace {

/// As a Stream, it gives the current document.
class Documents final : public Bundle, private Stream {
 public:
  Documents(std::string path, StreamOpener open, std::size_t largest)
      : path_(std::move(path)), open_(std::move(open)), largest_(largest) {}

  std::optional<Input> next() override {
    if (has_ended_) return std::nullopt;
    try {
      if (!window_) window_.emplace(open_());
      document_ = {};
      const LineColumn start = place_;
      Input input{path_, spool(*this, largest_), start};
      has_ended_ = !document_.has_ended;
      return input;
    } catch (const ReadError& error) {
      has_ended_ = true;
      return failing_input(path_, error);
    }
  }

 private:
  static constexpr std::size_t kLookAhead = 256;

  struct Document {
    bool has_markup = false;
    bool has_prolog = false;
    bool has_ended = false;  // Another one follows.
    std::string root;
    std::size_t open_roots = 0;
    std::string_view closer;  // Of the comment or section that is being passed.
    bool is_in_root_tag = false;
  };

  std::size_t read(char* into, std::size_t size) override {
    while (sent_ == scanned_ && !document_.has_ended) {
      if (window_->end() - scanned_ < 2 * kLookAhead) window_->advance(sent_);
      if (scanned_ == window_->end()) break;
      scan();
    }
    const std::string_view text =
        window_->from(sent_).substr(0, std::min<std::size_t>(size, scanned_ - sent_));
    for (const char c : text) {
      const bool ends_line = c == '\r' || (c == '\n' && previous_ != '\r');
      place_ = ends_line ? LineColumn{place_.line + 1, 1}
                         : LineColumn{place_.line,
                                      place_.column + (c == '\n' || is_continuation(c) ? 0 : 1)};
      previous_ = c;
    }
    sent_ += text.size();
    return text.copy(into, size);
  }

  /// Moves on through the window, as far as it is sure of.
  void scan() {
    const std::string_view text = window_->from(scanned_);
    const std::size_t sure = window_->is_last() ? text.size() : text.size() - kLookAhead;
    std::size_t at = 0;
    while (at < sure && !document_.has_ended) {
      const std::string_view closer = document_.closer;
      const std::size_t next = closer.empty() ? text.find('<', at) : text.find(closer, at);
      if (next >= sure) {
        // A byte order mark goes with the document after it.
        at = std::max(at, window_->is_last() ? sure : sure - std::min<std::size_t>(sure - 1, 3));
        break;
      }
      if (closer.empty()) {
        document_.has_ended = starts_another(text.substr(next, kLookAhead));
        at = !document_.has_ended ? next + 1
                                  : next - (text.substr(0, next).ends_with("\xEF\xBB\xBF") ? 3 : 0);
        continue;
      }
      if (std::exchange(document_.is_in_root_tag, false) && next > 0 && text[next - 1] == '/')
        --document_.open_roots;
      document_.closer = {};
      at = next + closer.size();
    }
    scanned_ += at;
  }

  /// If it does not, takes note of the markup.
  bool starts_another(std::string_view markup) {
    Document& now = document_;
    const bool had_markup = std::exchange(now.has_markup, true);
    if (markup.starts_with("<?xml") && is_space(peek(markup, 5))) {
      now.has_prolog = true;
      return had_markup;
    }
    if (starts_ignoring_case(markup, "<!DOCTYPE")) {
      now.has_prolog = true;
      return !now.root.empty();
    }
    if (markup.starts_with("<!--")) now.closer = "-->";
    if (markup.starts_with("<![CDATA[")) now.closer = "]]>";
    if (now.has_prolog && !now.root.empty()) return false;
    const bool is_end = markup.starts_with("</");
    const std::string_view name = Naming::xml().name_at(markup, is_end ? 2 : 1);
    if (name.empty()) return false;
    if (!is_end && !now.root.empty() && now.open_roots == 0) return true;
    if (now.root.empty()) now.root = name;
    if (name != now.root) return false;
    now.open_roots = is_end ? std::max<std::size_t>(now.open_roots, 1) - 1 : now.open_roots + 1;
    now.is_in_root_tag = !is_end;
    now.closer = ">";
    return false;
  }

  std::string path_;
  StreamOpener open_;
  std::size_t largest_;
  std::optional<Window> window_;
  std::uint64_t scanned_ = 0;
  std::uint64_t sent_ = 0;
  LineColumn place_;
  char previous_ = 0;
  Document document_;
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<Bundle> documents_in(std::string path, StreamOpener open, std::size_t largest) {
  return std::make_unique<Documents>(std::move(path), std::move(open), largest);
}

}  // namespace dtdcheck::core
