// The text of an SGML document as its reader sees it: a window on the file, under the entities
// that are open.
#pragma once

#include <vector>

#include "dtd/load/body.hpp"

namespace dtdcheck::core {

class InputStack {
 public:
  explicit InputStack(Body& body);

  /// Enough to tell any delimiter, unless the entity ends sooner.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] Span here(std::size_t length) const {
    return {source_, end_ - rest_.size(), length};
  }
  [[nodiscard]] std::size_t entity_depth() const { return suspended_.size(); }
  [[nodiscard]] std::size_t document_length() const { return window_.end(); }

  void advance(std::size_t length) {
    starts_record_ = length > 0 && core::starts_record(rest_[length - 1], line_ends_);
    rest_.remove_prefix(length);
  }
  /// Whether a record start, which is not a byte of the text, comes before rest().
  [[nodiscard]] bool starts_record() const { return starts_record_; }
  void set_starts_record(bool starts) { starts_record_ = starts; }
  [[nodiscard]] LineEnds line_ends() const { return line_ends_; }

  /// Closes entities that are finished, and reads on. False at the end of the document.
  /// Otherwise a record start or a character is next.
  bool prepare() { return rest_.size() >= kLookAhead || prepare_slowly(); }

  /// Calls `lex(rest())`, which must have no effects and return something with a `length`, with
  /// more and more text until the token is clear of the end.
  template <class Lex>
  auto lex(Lex&& lex) {
    for (;;) {
      auto token = lex(rest_);
      enforce(body_.limits, &Limits::token_length, token.length, here(1));
      if (token.length + kLookAhead / 2 <= rest_.size() || !read_more()) return token;
    }
  }

  void enter(const Entity& entity, Span reference);

 private:
  static constexpr std::size_t kLookAhead = 32;

  struct Suspended {
    std::string_view rest;
    const Source* source;
    std::size_t end;
    bool starts_record;
    bool is_file;
    LineEnds line_ends;
  };

  bool prepare_slowly();
  bool read_more();
  [[nodiscard]] LineEnds line_ends_of_file(std::string_view text) const;
  void check_characters(std::string_view text, Span where);

  Body& body_;
  const Dialect& dialect_;
  Window window_;
  std::array<bool, 256> is_plain_{};  // The ASCII characters that the document may hold.
  bool allows_ordinary_text_ = false;
  std::size_t checked_ = 0;
  std::vector<Suspended> suspended_;
  std::string_view rest_;
  const Source* source_;
  std::size_t end_;  // The offset of the end of rest_.
  bool starts_record_ = false;
  bool is_file_ = true;
  LineEnds line_ends_ = LineEnds::Any;
};

}  // namespace dtdcheck::core
