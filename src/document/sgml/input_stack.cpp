#include "document/sgml/input_stack.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dtdcheck::core {

InputStack::InputStack(Body& body)
    : body_(body),
      dialect_(*body.type.dtd->dialect),
      window_(body.text.open(), body.window_step),
      source_(&body.text),
      end_(body.type.body) {
  for (char32_t c = 0; c < 0x80; ++c) is_plain_.at(c) = dialect_.allows_character(c);
  allows_ordinary_text_ = std::all_of(&is_plain_[' '], &is_plain_['~'] + 1, std::identity()) &&
                          is_plain_['\t'] && is_plain_['\n'] && is_plain_['\r'];
  read_more();
}

void InputStack::check_characters(std::string_view text, Span where) {
  for (std::size_t at = 0; at < text.size();) {
    if (allows_ordinary_text_) at = skip_ordinary_text(text, at);
    if (at == text.size()) break;
    if (is_plain_[byte_of(text[at])]) {
      ++at;
      continue;
    }
    const Utf8Char c = decode_utf8(text.substr(at));
    if (c.length == 0) throw Abort(bad_character(text.substr(at), where.from(at)));
    if (!dialect_.allows_character(c.code) && !body_.found.drops(Rule::BadEncoding)) {
      Diagnostic& error = body_.found.add(
          Rule::BadEncoding, where.part(at, c.length),
          fmt::format("the character U+{:04X} is not in the document's character set",
                      std::uint32_t{c.code}));
      if (c.code >= 0x80 && c.code < 0xA0)
        error.help("if the file is Windows-1252, give --encoding windows-1252");
    }
    at += c.length;
  }
}

LineEnds InputStack::line_ends_of_file(std::string_view text) const {
  if (!body_.first_line_end_decides) return LineEnds::Any;
  const std::string_view end = text.substr(find_any<'\r', '\n'>(text, 0));
  if (end.empty()) return LineEnds::Any;
  if (end.starts_with("\r\n")) return LineEnds::Pairs;
  return end.starts_with('\r') ? LineEnds::Returns : LineEnds::LineFeeds;
}

bool InputStack::read_more() {
  if (!suspended_.empty() || window_.is_last()) return false;
  const std::size_t at = end_ - rest_.size();
  do {
    window_.advance(std::min(at, checked_));
    std::string_view fresh = window_.from(checked_);
    if (window_.is_last()) {
      if (fresh.ends_with('\x1A')) fresh.remove_suffix(1);  // DOS ended files so.
    } else {
      // The last character or line end may be cut in two, so it waits.
      for (int i = 0; i < 3 && fresh.size() > 1 && is_continuation(fresh.back()); ++i)
        fresh.remove_suffix(1);
      fresh.remove_suffix(fresh.ends_with("\r\n") ? 2 : 1);
    }
    if (line_ends_ == LineEnds::Any) line_ends_ = line_ends_of_file(fresh);
    check_characters(fresh, {source_, checked_, fresh.size()});
    checked_ += fresh.size();
  } while (checked_ < at + kLookAhead && !window_.is_last());
  end_ = std::max(checked_, at);
  rest_ = window_.from(at).substr(0, end_ - at);
  dialect_.require_no_changes(rest_, here(rest_.size()));
  return true;
}

bool InputStack::prepare_slowly() {
  while (rest_.empty() && !suspended_.empty()) {
    if (starts_record_ && !is_file_) return true;  // Unlike a file, it may end with one.
    const Suspended outer = suspended_.back();
    suspended_.pop_back();
    rest_ = outer.rest;
    source_ = outer.source;
    end_ = outer.end;
    starts_record_ = outer.starts_record;
    is_file_ = outer.is_file;
    line_ends_ = outer.line_ends;
    body_.entities.leave();
  }
  if (rest_.size() < kLookAhead) read_more();
  return !rest_.empty();
}

void InputStack::enter(const Entity& entity, Span reference) {
  const bool is_new_file = body_.entities.is_unread(entity);
  const Span text = or_abort(body_.entities.enter(entity, reference));
  if (is_new_file) check_characters(text.text(), text);
  suspended_.push_back({rest_, source_, end_, starts_record_, is_file_, line_ends_});
  rest_ = text.text();
  source_ = text.source;
  end_ = text.end();
  starts_record_ = is_file_ = entity.external != nullptr;
  line_ends_ = is_file_ ? line_ends_of_file(rest_) : LineEnds::Pairs;
}

}  // namespace dtdcheck::core
