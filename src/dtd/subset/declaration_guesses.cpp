// The changes that are worth trying where a declaration does not parse.
//
// A mistake is nearly always one token: left out, extra, or the wrong one, at or just before the
// place where the grammar stopped. So each such change is a guess, and the grammar decides. The
// tokens are those of the expanded declaration, and a change is made wherever its token is written.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text/wording.hpp"
#include "dtd/subset/declaration_repair.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

class DeclarationGuesser {
 public:
  explicit DeclarationGuesser(const DeclarationErrorSite& site)
      : site_(site),
        dialect_(site.dialect),
        tokens_(site.parts),
        at_(site.at),
        found_(site.found),
        before_(site.before) {}

  std::vector<Guess> guess() {
    close_literal();
    // It may be the default that is listed just before it.
    if (std::ranges::count(std::span(tokens_).first(at_), found_.text(), &Span::text) > 0 &&
        before_.text() == ")")
      enclose(found_, found_, "\"", "\"", "quotes");
    if (upper(tokens_.front().text()) == "ATTLIST") correct_text_type();
    correct_keyword(found_);
    correct_characters();
    if (at_ == 0) return std::move(guesses_);
    correct_group();
    const std::string keyword = upper(tokens_.front().text());
    if (found_.length == 0 || found_.text() == "<" || found_.text() == "]") close_declaration();
    if (keyword == "ATTLIST") complete_attribute();
    if (keyword == "ENTITY" || keyword == "ATTLIST") keep_inner_quotes();
    if (keyword == "DOCTYPE" || keyword == "ENTITY" || keyword == "NOTATION")
      complete_identifier(keyword);
    if (keyword == "ELEMENT" && found_.text() == ">" && at_ == (dialect_.is_xml() ? 2 : 4))
      guesses_.push_back({{insert_after(before_, " EMPTY")},
                          "if it holds nothing, write EMPTY",
                          RevisedError{tokens_[1], "this element has no content model"}});
    if (keyword == "ELEMENT" && is_name(found_) && at_ == 2)
      enclose(found_, *(tokens_.end() - 3), "(", ")", "brackets");
    if (keyword == "ENTITY" && is_name(found_))
      enclose(found_, *(tokens_.end() - 3), "\"", "\"", "quotes");
    correct_keyword(before_);
    if (before_.end() == found_.begin)
      guesses_.push_back({{insert_before(found_, " ")}, "add a space"});
    if (found_.length == 1 && std::string_view(")?*+;,").find(found_.text()) != npos)
      remove(found_, "is one too many");
    return std::move(guesses_);
  }

 private:
  [[nodiscard]] bool is_name(Span token) const { return dialect_.naming.is_token(token.text()); }

  Guess& add_after(Span token, const std::string& text) {
    return guesses_.emplace_back(
        Guess{{insert_after(token, text)},
              {},
              RevisedError{token, fmt::format("{} is missing after this", quote(trim(text)))}});
  }

  void remove(Span token, std::string_view why) {
    const Span written = trace(token).written;
    const std::size_t begin =
        std::string_view(written.source->text).substr(0, written.begin).find_last_not_of(" \t") + 1;
    guesses_.push_back({{{{written.source, begin, written.end() - begin}, ""}},
                        "remove it",
                        RevisedError{token, fmt::format("this {} {}", quote(token.text()), why)}});
  }

  void enclose(Span first, Span last, const char* open, const char* close, std::string_view signs) {
    guesses_.push_back({{insert_before(first, open), insert_after(last, close)},
                        fmt::format("put it in {}", signs)});
  }

  /// A literal without its closing quote runs on to the next quote, over the end of its
  /// declaration.
  void close_literal() {
    for (const Span literal : std::span(tokens_).first(at_ + 1)) {
      const std::string_view text = literal.text();
      if (!is_quote(peek(text, 0))) continue;
      std::size_t end = text.find('>');
      while (end != npos && skip_space(text, end + 1) < text.size() &&
             peek(text, skip_space(text, end + 1)) != '<' && !is_line_end(text[end + 1]))
        end = text.find('>', end + 1);
      for (const std::size_t stop : {end, text.find_first_of("\r\n")}) {
        if (stop == npos) continue;
        const std::size_t length = trim(text.substr(0, stop)).size();
        const std::size_t wrong = length > 1 && is_quote(text[length - 1]) ? 1 : 0;
        guesses_.push_back({{{literal.part(length - wrong, wrong), {text[0]}}},
                            "add the closing quote",
                            RevisedError{literal.part(0, 1), "this quoted text is not closed"}});
      }
    }
  }

  void correct_keyword(Span word) {
    NearestName nearest(word.text());
    for (const std::string_view keyword : kDeclarationKeywords) nearest.offer(keyword);
    if (word.length < 2 || nearest.best() == word.text()) return;
    for (const std::string& keyword : nearest.names()) {
      guesses_.push_back(
          {{{word, keyword}},
           "write " + keyword,
           {},
           {equal_ignoring_case(keyword, word.text()) ? RepairKind::LetterCase
                                                      : RepairKind::Spelling,
            doubt_if(!equal_ignoring_case(keyword, word.text()), Doubt::OtherName)}});
      if (word != found_)
        guesses_.back().revised_error = {word,
                                         fmt::format("{} is not a keyword", quote(word.text()))};
    }
  }

  /// An attribute's text is written as an element's is.
  void correct_text_type() {
    if (found_.text() != "#PCDATA" && found_.text() != "#CDATA") return;
    Guess guess{{{found_, "CDATA"}},
                "write CDATA",
                RevisedError{found_, "the type of an attribute that holds text is CDATA"},
                {RepairKind::Keyword}};
    if (before_.text() == "(" && tokens_[at_ + 1].text() == ")")
      guess.edits = {{before_, ""}, {found_, "CDATA"}, {tokens_[at_ + 1], ""}};
    guesses_.push_back(std::move(guess));
  }

  /// The literal ends at the last of its quotes on the line, not at the first.
  void keep_inner_quotes() {
    if (!is_quote(peek(before_.text(), 0)) || before_.text().find("<!") != npos) return;
    const Span rest = site_.declaration.from(before_.begin - site_.declaration.begin);
    const std::string_view line =
        rest.text().substr(0, rest.text().find_first_of("\r\n", before_.length));
    const char mark = line.front();
    std::size_t close = line.find(mark, before_.length);
    while (close != npos && skip_space(line, close + 1) < line.size() &&
           line[skip_space(line, close + 1)] != '>')
      close = line.find(mark, close + 1);
    if (close == npos || before_.end() + 1 < found_.begin) return;
    Guess guess{{},
                {},
                RevisedError{before_.from(before_.length - 1),
                             "quoted text cannot hold the quote that encloses it"}};
    const std::string other = mark == '"' ? "'" : "\"";
    const bool can_change_quotes = line.substr(0, close).find(other) == npos;
    if (can_change_quotes) {
      guess.edits = {{rest.part(0, 1), other}, {rest.part(close, 1), other}};
      guess.message = "enclose it in the other kind of quote";
    }
    for (std::size_t at = 0; !can_change_quotes && (at = line.find(mark, at + 1)) < close;)
      guess.edits.push_back({rest.part(at, 1), fmt::format("&#{};", int{mark})});
    guesses_.insert(guesses_.begin(), std::move(guess));
  }

  void complete_identifier(const std::string& keyword) {
    const auto is_literal = [](Span token) { return is_quote(peek(token.text(), 0)); };
    const auto is_public = [](Span literal) {
      return literal.text().find("//") != npos && literal.text().find("://") == npos;
    };
    if (keyword != "ENTITY" && is_literal(found_) && is_name(before_) && at_ == 2) {
      const std::string word = is_public(found_) ? "PUBLIC" : "SYSTEM";
      guesses_.push_back({{insert_before(found_, word + " ")},
                          "add " + word,
                          RevisedError{found_, word + " is missing before this"},
                          {RepairKind::Keyword}});
    }
    if (at_ > 2 && is_literal(before_) &&
        upper(tokens_[at_ - 2].text()) == (is_literal(found_) ? "SYSTEM" : "PUBLIC") &&
        is_public(before_) == is_literal(found_)) {
      const std::string word = is_literal(found_) ? "PUBLIC" : "SYSTEM";
      guesses_.push_back(
          {{{tokens_[at_ - 2], word}},
           "write " + word,
           RevisedError{tokens_[at_ - 2], is_literal(found_) ? "a public identifier needs PUBLIC"
                                                             : "a file's name alone needs SYSTEM"},
           {RepairKind::Keyword}});
    }
    if (upper(before_.text()) == "SYSTEM" && is_name(found_) && tokens_.size() > at_ + 2 &&
        keyword != "ENTITY")
      enclose(found_, *(tokens_.end() - 3), "\"", "\"", "quotes");
  }

  /// What a word processor puts in.
  void correct_characters() {
    Guess plain{{}, "use straight quotes and ordinary spaces", {}, {RepairKind::Punctuation}};
    for (const Span token : std::span(tokens_).subspan(at_)) {
      const char32_t code = decode_utf8(token.text()).code;
      if (code >= U'\u2018' && code <= U'\u201F') plain.edits.push_back({token, "\""});
      if (code == U'\u00A0') plain.edits.push_back({token, " "});
    }
    if (!plain.edits.empty()) guesses_.push_back(std::move(plain));
  }

  /// Those of the group that is open at the error, by their sign.
  [[nodiscard]] std::map<std::string_view, std::vector<Span>> connectors() const {
    std::size_t start = at_;
    for (std::size_t open = 1; open > 0 && start > 0;) {
      const std::string_view token = tokens_[--start].text();
      open = token == "(" ? open - 1 : token == ")" ? open + 1 : open;
    }
    std::map<std::string_view, std::vector<Span>> found;
    for (std::size_t i = start + 1, open = 1; open > 0 && i < tokens_.size(); ++i) {
      const std::string_view token = tokens_[i].text();
      open = token == "(" ? open + 1 : token == ")" ? open - 1 : open;
      if (open == 1 && is_connector(token)) found[token].push_back(tokens_[i]);
    }
    return found;
  }

  [[nodiscard]] std::ptrdiff_t unclosed_groups() const {
    return std::ranges::count(tokens_, "(", &Span::text) -
           std::ranges::count(tokens_, ")", &Span::text);
  }

  void correct_group() {
    const std::string_view found = found_.text();
    const std::string_view before = before_.text();
    if (is_connector(before) && (is_connector(found) || found == ")" || found == ">"))
      remove(before_, "has no name after it");
    if (is_connector(found) && (is_connector(before) || before == "("))
      remove(found_, "has no name before it");
    if (is_connector(before) || before == "(") return;
    if (unclosed_groups() > 0 && !is_name(found_)) {
      if (is_indicator(before) && std::ranges::count(tokens_, "#PCDATA", &Span::text) > 0)
        add_after(tokens_[at_ - 2], ")");
      add_after(before_, ")");
    }
    const auto signs = connectors();
    std::vector<std::string> likely{",", "|"};
    const auto uses = [&](const std::string& sign) {
      return signs.contains(sign) ? signs.at(sign).size() : 0;
    };
    if (uses("|") > uses(",") || before == "#PCDATA" || upper(tokens_.front().text()) == "ATTLIST")
      std::swap(likely[0], likely[1]);
    if (is_connector(found) || before == "#PCDATA" || (at_ > 1 && is_connector(before)))
      unify(signs, likely);
    if (is_name(found_) || found == "(") join_with(likely.front());
    if (is_name(found_) && is_name(before_) && upper(tokens_.front().text()) == "ATTLIST" &&
        signs.contains("|"))
      join_words();
  }

  void unify(const std::map<std::string_view, std::vector<Span>>& signs,
             const std::vector<std::string>& likely) {
    for (const std::string& wanted : likely) {
      // Several of another sign are a group that lacks its brackets, or SGML: not a mistake.
      const auto odd = signs.find(wanted == "," ? "|" : ",");
      if (odd == signs.end() || odd->second.size() > 1) continue;
      const Span sign = odd->second.front();
      guesses_.push_back({{{sign, wanted}},
                          {},
                          RevisedError{sign, fmt::format("this {} stands in a group that uses {}",
                                                         quote(sign.text()), quote(wanted))}});
    }
  }

  void join_with(const std::string& sign) {
    if (std::ranges::count(std::span(tokens_).first(at_), "(", &Span::text) == 0) return;
    const auto [left, right] = site_.own_links();
    for (const Span link : right) {
      const RevisedError revised_error{link, fmt::format("{} is missing before this", quote(sign))};
      const bool is_beside = link == right.front() && left.size() == 1 && sign == ",";
      guesses_.push_back(
          {{is_beside ? insert_after(left.front(), sign) : insert_before(link, sign + " ")},
           {},
           revised_error});
      if (is_beside)
        guesses_.back().revised_error = {left.front(),
                                         fmt::format("{} is missing after this", quote(sign))};
    }
    for (const Span link : std::span(left).subspan(1)) add_after(link, " " + sign);
  }

  void join_words() {
    const Span space{before_.source, before_.end(), found_.begin - before_.end()};
    if (space.length != 1) return;
    guesses_.push_back({{{space, "-"}},
                        "make one word of it; or else give the attribute the type CDATA",
                        RevisedError{{before_.source, before_.begin, found_.end() - before_.begin},
                                     "a listed value cannot hold a space"}});
  }

  void close_declaration() {
    for (const Span link : site_.own_links().first) {
      guesses_.push_back({{insert_after(link, ">")},
                          {},
                          RevisedError{link, "the \">\" that ends this declaration is missing"},
                          {RepairKind::Punctuation, {Doubt::Rival}}});
    }
  }

  void complete_attribute() {
    if (is_name(found_) &&
        !is_quote(peek(tokens_[std::min(at_ + 1, tokens_.size() - 1)].text(), 0)) &&
        before_.text() == ")")
      enclose(found_, found_, "\"", "\"", "quotes");
    guesses_.push_back(
        {{insert_after(before_, " #IMPLIED")},
         "make it optional",
         RevisedError{before_, "this attribute has no default, such as #IMPLIED or #REQUIRED"}});
    guesses_.push_back({{insert_after(before_, " CDATA")},
                        "let it hold any text",
                        RevisedError{before_, "this attribute has no type"}});
    if (is_name(found_)) enclose(found_, found_, "\"", "\"", "quotes");
  }

  const DeclarationErrorSite& site_;
  const Dialect& dialect_;
  const std::vector<Span>& tokens_;
  std::size_t at_;
  Span found_;
  Span before_;
  std::vector<Guess> guesses_;
};

}  // namespace

DeclarationErrorSite::DeclarationErrorSite(const Diagnostic& error, const Dialect& written_in)
    : dialect(written_in), declaration(*error.declaration) {
  const std::string_view text = declaration.text();
  for (const std::string_view part :
       parts_of_declaration(text, dialect.naming, comments_of(dialect)))
    parts.push_back(declaration.part(text, part));
  parts.push_back(declaration.from(declaration.length));
  const Span site = *error.place();
  while (at + 1 < parts.size() &&
         (site.source != declaration.source || parts[at].end() <= site.begin))
    ++at;
  found = parts[at];
  before = parts[std::max<std::size_t>(at, 1) - 1];
}

std::pair<std::vector<Span>, std::vector<Span>> DeclarationErrorSite::own_links() const {
  const std::vector<Span> left = links_of(before);
  const std::vector<Span> right = links_of(found);
  const auto [own_left, own_right] =
      std::mismatch(left.begin(), left.end() - 1, right.begin(), right.end() - 1);
  return {{own_left, left.end()}, {own_right, right.end()}};
}

std::vector<Guess> guess_declaration(const DeclarationErrorSite& site) {
  return DeclarationGuesser(site).guess();
}

}  // namespace dtdcheck::core
