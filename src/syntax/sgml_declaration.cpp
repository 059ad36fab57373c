// An SGML declaration (ISO 8879, clause 13) is a flat list of keywords, numbers and literals. Only
// the parts that can change a verdict or a conversion are read; capacities and quantities are
// passed over.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text/wording.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

struct Parameter {
  std::string text;  // A word in capitals, or a literal with its references replaced.
  bool is_literal = false;
  Span span;
};

/// Each delimiter's reference string, and where that is common in any text, what shows its use.
const std::map<std::string_view, std::pair<std::string_view, std::string_view>>&
reference_delimiters() {
  static const std::map<std::string_view, std::pair<std::string_view, std::string_view>> delimiters{
      {"AND", {"&", "&"}},     {"COM", {"--", "--"}}, {"CRO", {"&#", "&#"}}, {"DSC", {"]", "]"}},
      {"DSO", {"[", "["}},     {"DTGC", {"]", ""}},   {"DTGO", {"[", ""}},   {"ERO", {"&", "&"}},
      {"ETAGO", {"</", "</"}}, {"GRPC", {")", ")"}},  {"GRPO", {"(", "("}},  {"LIT", {"\"", "\""}},
      {"LITA", {"'", "'"}},    {"MDC", {">", ">"}},   {"MDO", {"<!", "<!"}}, {"MINUS", {"-", "-"}},
      {"MSC", {"]]", "]]"}},   {"NET", {"/", "/>"}},  {"NESTC", {"/", ""}},  {"OPT", {"?", "?"}},
      {"OR", {"|", "|"}},      {"PERO", {"%", "%"}},  {"PIC", {">", "<?"}},  {"PIO", {"<?", "<?"}},
      {"PLUS", {"+", "+"}},    {"REFC", {";", ";"}},  {"REP", {"*", "*"}},   {"RNI", {"#", "#"}},
      {"SEQ", {",", ","}},     {"STAGO", {"<", "<"}}, {"TAGC", {">", ">"}},  {"VI", {"=", "="}},
      {"HCRO", {"&#x", ""}}};
  return delimiters;
}

std::string with_references_replaced(std::string_view literal) {
  std::string result;
  while (!literal.empty()) {
    const Reference reference =
        literal.starts_with("&#") ? read_reference(literal, *Dialect::default_sgml()) : Reference{};
    const bool is_character =
        reference.kind == Reference::Kind::Character || reference.kind == Reference::Kind::Function;
    if (is_character) {
      append_utf8(result, reference.code);
    } else {
      result += literal.front();
    }
    literal.remove_prefix(is_character ? reference.length : 1);
  }
  return result;
}

class DeclarationReader {
 public:
  explicit DeclarationReader(Span text) : text_(text) {}

  Result<SgmlDeclaration> read() {
    const std::optional<std::size_t> length = split();
    if (!length)
      return failure(
          {Rule::SyntaxError, text_.from(text_.length), "the SGML declaration is not closed"});
    if (!seek("CHARSET")) {
      throw Abort({Rule::UnsupportedFeature, text_.part(0, 6),
                   "an SGML declaration without its own CHARSET and SYNTAX is not supported"});
    }
    dialect_.is_web_sgml = parameters_.front().text.find("WWW") != npos;
    read_characters();
    const bool covers_prolog = feature("SCOPE") != "INSTANCE";
    require("SYNTAX");
    read_syntax();
    if (!covers_prolog && !dialect_.naming.folds_names)
      dialect_.changes.push_back({"the case of names in the instance alone", {"<"}});
    read_features();
    return SgmlDeclaration{std::make_shared<const Dialect>(std::move(dialect_)), *length};
  }

 private:
  std::optional<std::size_t> split() {
    const std::string_view text = text_.text();
    for (std::size_t at = skip_space(text, 6); at < text.size(); at = skip_space(text, at)) {
      const std::string_view part = first_part(text.substr(at), Naming::xml());
      const Span span = text_.part(at, part.size());
      at += part.size();
      if (part == ">") return at;
      if (is_quote(part.front())) {
        parameters_.push_back(
            {with_references_replaced(inside_of(part)), true, span.part(0, span.length - 1)});
      } else if (!is_comment(part)) {
        parameters_.push_back({upper(part), false, span});
      }
    }
    return std::nullopt;
  }

  void read_features() {
    require("FEATURES");
    dialect_.allows_concur = feature("CONCUR") == "YES";
    if (feature("EMPTYNRM") == "YES")
      dialect_.changes.push_back({"how EMPTY elements end (EMPTYNRM)", {"<"}});
    dialect_.omits_tags = is_switched_on("OMITTAG");
    dialect_.shortens_tags = feature("SHORTTAG") == "STARTTAG" || is_switched_on("SHORTTAG");
    dialect_.implies_doctype = feature("DOCTYPE") == "YES";
    for (const char* kind : {"ATTLIST", "ELEMENT", "ENTITY", "NOTATION"}) {
      if (const std::string implied = feature(kind); !implied.empty() && implied != "NO")
        dialect_.changes.push_back(
            {fmt::format("what needs declaring (IMPLYDEF {})", kind), {"<"}});
    }
    dialect_.keeps_line_ends = feature("KEEPRSRE") == "YES";
    require("APPINFO");
    if (at_ < parameters_.size() && parameters_[at_].is_literal)
      dialect_.appinfo = collapse_space(take().text);
  }

  bool is_switched_on(std::string_view name) {
    require(name);
    if (!is_word("YES") && !is_word("NO")) fail("YES or NO");
    return take().text == "YES";
  }

  void read_characters() {
    dialect_.last_character = 0;
    while (accept("BASESET")) {
      take();
      if (!accept("DESCSET")) fail("DESCSET");
      while (is_number()) {
        const char32_t first = number();
        const char32_t count = number();
        const bool unused = accept("UNUSED");
        if (!unused) take();
        if (count == 0) continue;
        dialect_.last_character =
            std::clamp<char32_t>(first + count - 1, dialect_.last_character, kLastCodePoint);
        if (!unused) dialect_.characters.push_back({first, first + count - 1});
      }
    }
  }

  void read_syntax() {
    if (accept(
            "PUBLIC")) {  // The reference and core syntaxes differ only in their short references.
      dialect_.naming = Dialect::default_sgml()->naming;
      const std::string name = take().text;
      if (name.find("Reference") == npos && name.find("Core") == npos)
        dialect_.changes.push_back({"the syntax to " + quote(name), {"<"}});
      if (name.find("Core") != npos) dialect_.short_references.clear();
      if (accept("SWITCHES")) dialect_.changes.push_back({"characters with SWITCHES", {"<"}});
      return;
    }
    require("FUNCTION");
    read_functions();
    read_naming();
    require("DELIM");
    require("SGMLREF");
    while (!accept("SHORTREF")) read_delimiter();
    read_short_references();
    require("NAMES");
    require("SGMLREF");
    while (!accept("QUANTITY") && !is_word("FEATURES")) {
      const std::string keyword = take().text;
      const std::string replacement = take().text;
      if (upper(replacement) != keyword)
        dialect_.changes.push_back({"the keyword " + keyword, {"<"}});
    }
  }

  void read_short_references() {
    if (!accept("SGMLREF") && accept("NONE")) dialect_.short_references.clear();
    for (; at_ < parameters_.size() && parameters_[at_].is_literal; ++at_) {
      if (!parameters_[at_].text.empty())
        dialect_.short_references.push_back(parameters_[at_].text);
    }
    if (dialect_.short_references.empty())
      dialect_.changes.push_back({"the short references to NONE", {"<!SHORTREF", "<!shortref"}});
  }

  void read_functions() {
    bool has_tab = false;
    while (!accept("NAMING")) {
      const std::string name = take().text;
      const std::string role = is_number() ? "" : take().text;
      const char32_t code = number();
      dialect_.functions.emplace_back(name, code);
      has_tab = has_tab || code == '\t';
      if (code == '\r' || code == '\n' || code == ' ' || code == '\t') continue;
      if (role == "SEPCHAR") {
        dialect_.naming.add_separator(code);
        continue;
      }
      std::string sign;
      append_utf8(sign, code);
      dialect_.changes.push_back({"the function character " + name, {sign}});
    }
    if (!has_tab) dialect_.changes.push_back({"the tab to an ordinary character", {"\t"}});
  }

  void read_naming() {
    for (const auto& [suffix, role] :
         {std::pair("STRT", Naming::Role::Start), std::pair("CHAR", Naming::Role::Inside)}) {
      const std::vector<CharRange> lower = name_characters(fmt::format("LCNM{}", suffix), role);
      const std::vector<CharRange> capital = name_characters(fmt::format("UCNM{}", suffix), role);
      name_characters(role == Naming::Role::Start ? "NAMESTRT" : "NAMECHAR", role);
      for (std::size_t i = 0; i < std::min(lower.size(), capital.size()); ++i) {
        constexpr char32_t kLongestAlphabet = 1000;
        const char32_t count =
            std::min<char32_t>(lower[i].last - lower[i].first + 1, kLongestAlphabet);
        for (char32_t k = 0; k < count && lower[i].first != capital[i].first; ++k)
          dialect_.naming.pair_case(lower[i].first + k, capital[i].first + k);
      }
    }
    dialect_.naming.folds_names = is_switched_on("GENERAL");
    dialect_.naming.folds_entities = is_switched_on("ENTITY");
  }

  std::vector<CharRange> name_characters(const std::string& keyword, Naming::Role role) {
    std::vector<CharRange> ranges;
    if (!accept(keyword)) return ranges;
    while (is_number() || (at_ < parameters_.size() && parameters_[at_].is_literal)) {
      if (is_number()) {
        const std::string& word = take().text;
        const char32_t first = read_code_point(word, false).code;
        const std::size_t dash = word.find('-');
        ranges.push_back({first, dash != npos  ? read_code_point(word.substr(dash + 1), false).code
                                 : accept("-") ? number()
                                               : first});
        continue;
      }
      for (std::string_view rest = take().text; !rest.empty();) {
        const Utf8Char c = decode_utf8(rest);
        ranges.push_back({c.code, c.code});
        rest.remove_prefix(std::max<std::size_t>(c.length, 1));
      }
    }
    for (const CharRange range : ranges) dialect_.naming.allow(range, role);
    return ranges;
  }

  void read_delimiter() {
    const auto known = at_ < parameters_.size() ? reference_delimiters().find(parameters_[at_].text)
                                                : reference_delimiters().end();
    if (known == reference_delimiters().end()) fail("a delimiter's name or SHORTREF");
    ++at_;
    const auto& [role, reference] = *known;
    const std::string value = take().text;
    if (equal_ignoring_case(value, reference.first)) {
      dialect_.has_hex_references = dialect_.has_hex_references || role == "HCRO";
      return;
    }
    Dialect::Change change{fmt::format("the delimiter {} to {}", role, quote(value)), {}};
    if (!reference.second.empty()) change.signs.emplace_back(reference.second);
    if (role != "PIC" && value != ">" && !value.empty()) change.signs.push_back(value);
    dialect_.changes.push_back(std::move(change));
  }

  std::string feature(std::string_view name) {
    const std::size_t start = at_;
    std::string value = seek(name) ? take().text : "";
    at_ = start;
    return value;
  }

  [[nodiscard]] bool is_word(std::string_view word) const {
    return at_ < parameters_.size() && !parameters_[at_].is_literal &&
           parameters_[at_].text == word;
  }
  [[nodiscard]] bool is_number() const {
    return at_ < parameters_.size() && !parameters_[at_].is_literal &&
           is_digit(parameters_[at_].text.front());
  }

  bool accept(std::string_view word) {
    const bool found = is_word(word);
    if (found) ++at_;
    return found;
  }

  bool seek(std::string_view word) {
    for (; at_ < parameters_.size(); ++at_) {
      if (accept(word)) return true;
    }
    return false;
  }

  void require(std::string_view word) {
    const std::size_t start = at_;
    if (seek(word)) return;
    at_ = start;
    fail(word);
  }

  const Parameter& take() {
    if (at_ == parameters_.size()) fail("more");
    return parameters_[at_++];
  }

  char32_t number() {
    if (!is_number()) fail("a number");
    return read_code_point(take().text, false).code;
  }

  [[noreturn]] void fail(std::string_view what) const {
    throw Abort({Rule::SyntaxError, parameters_[std::min(at_, parameters_.size() - 1)].span,
                 fmt::format("expected {} in the SGML declaration", what)});
  }

  Span text_;
  std::vector<Parameter> parameters_;
  std::size_t at_ = 0;
  Dialect dialect_;
};

}  // namespace

Result<SgmlDeclaration> read_sgml_declaration(Span text) { return DeclarationReader(text).read(); }

}  // namespace dtdcheck::core
