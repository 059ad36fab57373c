// A slip is nearly always one token: left out, extra, or the wrong one, at or just before the place
// where the grammar stopped. So each such change is a guess, and reading the DTD again decides. The
// tokens are those of the expanded declaration, and a change is made wherever its token is written.
#include "advice/declaration_guesses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

constexpr auto kDeclarationKeywords = std::to_array<std::string_view>(
    {"ELEMENT",   "ATTLIST",  "ENTITY",   "NOTATION", "EMPTY",    "ANY",     "#PCDATA",
     "CDATA",     "ID",       "IDREF",    "IDREFS",   "ENTITIES", "NMTOKEN", "NMTOKENS",
     "#REQUIRED", "#IMPLIED", "#FIXED",   "SYSTEM",   "PUBLIC",   "NDATA",   "RCDATA",
     "NUMBER",    "NAME",     "#CURRENT", "#CONREF"});

bool is_connector(std::string_view token) { return token == "," || token == "|" || token == "&"; }

bool is_indicator(std::string_view token) { return token == "?" || token == "*" || token == "+"; }

std::vector<Span> tokens_of_declaration(Span declaration, const Dialect& dialect) {
  const std::string_view text = declaration.text();
  std::vector<Span> tokens;
  for (std::size_t at = skip_space(text, 2), length = 0; at < text.size();
       at = skip_space(text, at + length)) {
    const std::string_view rest = text.substr(at);
    const bool is_comment = !dialect.is_xml() && rest.starts_with("--");
    const std::size_t sign = rest.starts_with('#') ? 1 : 0;
    length = std::max({sign + dialect.naming.token_length(rest.substr(sign)),
                       decode_utf8(rest).length, std::size_t{1}});
    if (is_quote(rest[0])) length = std::min(rest.find(rest[0], 1), rest.size() - 1) + 1;
    if (is_comment) length = std::min(rest.find("--", 2), rest.size() - 2) + 2;
    if (!is_comment) tokens.push_back(declaration.part(at, length));
  }
  tokens.push_back(declaration.from(declaration.length));
  return tokens;
}

class DeclarationGuesser {
 public:
  DeclarationGuesser(const Diagnostic& error, const Dialect& dialect)
      : dialect_(dialect), tokens_(tokens_of_declaration(*error.scope, dialect)) {
    const Span fault = *error.labels.front().span;
    while (at_ + 1 < tokens_.size() &&
           (fault.source != error.scope->source || tokens_[at_].end() <= fault.begin))
      ++at_;
    found_ = tokens_[at_];
    before_ = tokens_[std::max<std::size_t>(at_, 1) - 1];
  }

  std::vector<Guess> guess() {
    close_literal();
    correct_keyword(found_);
    correct_characters();
    if (at_ == 0) return std::move(guesses_);
    balance_entities();
    correct_group();
    if (const Span next = tokens_[std::min(at_ + 1, tokens_.size() - 1)];
        is_name(found_) && is_indicator(next.text()))
      remove(next, "cannot stand in mixed content");
    const std::string keyword = upper(tokens_.front().text());
    if (found_.length == 0 || found_.text() == "<") close_declaration();
    if (keyword == "ATTLIST") complete_attribute();
    if (keyword == "ELEMENT" && found_.text() == ")") add_after(found_, "*");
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

  /// The places that only one of the two tokens comes through, outermost first.
  [[nodiscard]] std::pair<std::vector<Span>, std::vector<Span>> own_links() const {
    const std::vector<Span> left = links_of(before_);
    const std::vector<Span> right = links_of(found_);
    const auto [own_left, own_right] =
        std::mismatch(left.begin(), left.end() - 1, right.begin(), right.end() - 1);
    return {{own_left, left.end()}, {own_right, right.end()}};
  }

 private:
  [[nodiscard]] bool is_name(Span token) const { return dialect_.naming.is_token(token.text()); }

  void add_after(Span token, const std::string& text) {
    guesses_.push_back(
        {{insert_after(token, text)},
         {},
         Diagnosis{token, fmt::format("{} is missing after this", quote(trim(text)))}});
  }

  void remove(Span token, std::string_view why) {
    const Span written = trace(token).written;
    const std::size_t begin =
        std::string_view(written.source->text).substr(0, written.begin).find_last_not_of(" \t") + 1;
    guesses_.push_back({{{{written.source, begin, written.end() - begin}, ""}},
                        "remove it",
                        Diagnosis{token, fmt::format("this {} {}", quote(token.text()), why)}});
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
                            Diagnosis{literal.part(0, 1), "this quoted text is not closed"}});
      }
    }
  }

  void correct_keyword(Span word) {
    NearestName nearest(word.text());
    for (const std::string_view keyword : kDeclarationKeywords) nearest.offer(keyword);
    if (word.length < 2 || nearest.best() == word.text()) return;
    for (const std::string& keyword : nearest.names()) {
      guesses_.push_back({{{word, keyword}}, "write " + keyword});
      if (word != found_)
        guesses_.back().diagnosis = {word, fmt::format("{} is not a keyword", quote(word.text()))};
    }
  }

  /// What a word processor puts in.
  void correct_characters() {
    Guess plain{{}, "use straight quotes and ordinary spaces"};
    for (const Span token : std::span(tokens_).subspan(at_)) {
      const char32_t code = decode_utf8(token.text()).code;
      if (code >= U'\u2018' && code <= U'\u201F') plain.edits.push_back({token, "\""});
      if (code == U'\u00A0') plain.edits.push_back({token, " "});
    }
    if (!plain.edits.empty()) guesses_.push_back(std::move(plain));
  }

  /// Those of the group that is open at the fault, by their sign.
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

  /// A bracket that has no partner in its own entity upsets the count far from where it is.
  void balance_entities() {
    if (unclosed_groups() == 0) return;
    std::map<const Inclusion*, std::vector<Span>> open;
    std::map<const Inclusion*, Span> last;
    for (const Span token : tokens_) {
      const std::vector<const Inclusion*> chain = entities_holding(token);
      if (chain.empty()) continue;
      std::vector<Span>& own = open[chain.back()];
      last[chain.back()] = token;
      if (token.text() == "(") own.push_back(token);
      if (token.text() == ")")
        own.empty() ? remove(token, "closes no group in its entity") : own.pop_back();
    }
    for (const Span token : tokens_) {
      const std::vector<const Inclusion*> chain =
          token.text() == "(" ? entities_holding(token) : std::vector<const Inclusion*>();
      if (chain.empty() || std::ranges::count(open[chain.back()], token) == 0) continue;
      guesses_.push_back({{insert_after(last[chain.back()], ")")},
                          {},
                          Diagnosis{token, "this group is not closed in its entity"}});
      remove(token, "is not closed in its entity");
    }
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
  }

  void unify(const std::map<std::string_view, std::vector<Span>>& signs,
             const std::vector<std::string>& likely) {
    for (const std::string& wanted : likely) {
      // Several of another sign are a group that lacks its brackets, or SGML: not a slip.
      const auto odd = signs.find(wanted == "," ? "|" : ",");
      if (odd == signs.end() || odd->second.size() > 1) continue;
      const Span sign = odd->second.front();
      guesses_.push_back({{{sign, wanted}},
                          {},
                          Diagnosis{sign, fmt::format("this {} stands in a group that uses {}",
                                                      quote(sign.text()), quote(wanted))}});
    }
  }

  void join_with(const std::string& sign) {
    if (std::ranges::count(std::span(tokens_).first(at_), "(", &Span::text) == 0) return;
    const auto [left, right] = own_links();
    for (const Span link : right) {
      const Diagnosis diagnosis{link, fmt::format("{} is missing before this", quote(sign))};
      const bool is_beside = link == right.front() && left.size() == 1 && sign == ",";
      guesses_.push_back(
          {{is_beside ? insert_after(left.front(), sign) : insert_before(link, sign + " ")},
           {},
           diagnosis});
      if (is_beside)
        guesses_.back().diagnosis = {left.front(),
                                     fmt::format("{} is missing after this", quote(sign))};
    }
    for (const Span link : std::span(left).subspan(1)) add_after(link, " " + sign);
  }

  void close_declaration() {
    for (const Span link : own_links().first) {
      guesses_.push_back({{insert_after(link, ">")},
                          {},
                          Diagnosis{link, "the \">\" that ends this declaration is missing"}});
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
         Diagnosis{before_, "this attribute has no default, such as #IMPLIED or #REQUIRED"}});
    guesses_.push_back({{insert_after(before_, " CDATA")},
                        "let it hold any text",
                        Diagnosis{before_, "this attribute has no type"}});
    if (is_name(found_)) enclose(found_, found_, "\"", "\"", "quotes");
  }

  const Dialect& dialect_;
  std::vector<Span> tokens_;  // The last is empty.
  std::size_t at_ = 0;
  Span found_;
  Span before_;
  std::vector<Guess> guesses_;
};

}  // namespace

std::vector<Guess> guess_declaration(const Diagnostic& error, const Dialect& dialect,
                                     const Authorship& authorship) {
  std::vector<Guess> guesses = DeclarationGuesser(error, dialect).guess();
  const auto distance = [&](const Guess& guess) {
    return authorship.distance(guess.diagnosis ? guess.diagnosis->place
                                               : guess.edits.front().place);
  };
  std::ranges::stable_sort(guesses, {}, distance);
  // Where the author's own text may be at fault, nothing is suggested for the base.
  const Authorship::Distance base = authorship.distance(error.scope->part(0, 1));
  if (!guesses.empty() && distance(guesses.front()).first < base.first)
    std::erase_if(guesses, [&](const Guess& guess) { return distance(guess).first >= base.first; });
  return guesses;
}

std::optional<Span> blame_declaration(const Diagnostic& error, const Dialect& dialect,
                                      const Authorship& authorship) {
  auto [left, links] = DeclarationGuesser(error, dialect).own_links();
  std::ranges::reverse(links);
  links.insert(links.end(), left.rbegin(), left.rend());
  const auto distance = [&](Span link) { return authorship.distance(link); };
  const Span nearest = *std::ranges::min_element(links, {}, distance);
  const bool is_nearer = distance(nearest) < distance(error.scope->part(0, 1)) &&
                         distance(nearest) < distance(*error.labels.front().span);
  return is_nearer ? std::optional(nearest) : std::nullopt;
}

}  // namespace dtdcheck::core
