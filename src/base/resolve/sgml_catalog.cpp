#include <optional>

#include "base/platform/path.hpp"
#include "base/resolve/catalog.hpp"
#include "base/resolve/identifier.hpp"
#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {
namespace {

class SgmlCatalogReader {
 public:
  explicit SgmlCatalogReader(const Source& file)
      : file_(file), text_(file.text), base_(file.path) {}

  CatalogEntries read() {
    while (const std::optional<std::string_view> word = token()) {
      keyword_ = file_.whole().part(start_, at_ - start_);
      if (!is_quote(text_[start_])) entry(upper(*word));
    }
    return error_ ? CatalogEntries(failure(*error_)) : std::move(entries_);
  }

 private:
  using Kind = CatalogEntry::Kind;

  // Unknown keywords and their arguments are passed over, as the standard asks.
  void entry(const std::string& keyword) {
    if (keyword == "PUBLIC") return add(Kind::Public, collapse_space(argument()));
    if (keyword == "SYSTEM") return add(Kind::System, percent_decode(argument()));
    if (keyword == "DELEGATE") return add(Kind::DelegatePublic, collapse_space(argument()));
    if (keyword == "DTDDECL") return add(Kind::DtdDeclaration, collapse_space(argument()));
    if (keyword == "DOCTYPE") return add(Kind::Doctype, upper(argument()));
    if (keyword == "CATALOG") return add(Kind::NextCatalog, {});
    if (keyword == "SGMLDECL") return add(Kind::SgmlDeclaration, {});
    if (keyword == "ENTITY") {
      const std::string_view name = argument();
      if (!name.starts_with('%')) return add(Kind::Entity, std::string(name));
      return add(Kind::ParameterEntity, std::string(name.size() > 1 ? name.substr(1) : argument()));
    }
    if (keyword == "BASE") {
      base_ = resolve_reference(file_argument(), file_.path);
    } else if (keyword == "DOCUMENT") {
      argument();
    } else if (keyword == "OVERRIDE") {
      overrides_ = equal_ignoring_case(argument(), "YES") ? CatalogEntry::Override::Yes
                                                          : CatalogEntry::Override::AsLastResort;
    } else if (keyword == "NOTATION" || keyword == "LINKTYPE") {
      argument();
      argument();
    }
  }

  void add(Kind kind, std::string key) {
    entries_.push_back({kind, std::move(key), file_argument(), base_, overrides_, keyword_});
  }

  /// As a URI reference. A plain file name has no escapes.
  std::string file_argument() {
    std::string name = with_slashes(informal_identifier(argument()));
    if (is_remote(name) || starts_ignoring_case(name, "file:")) return name;
    for (std::size_t at = name.find('%'); at != npos; at = name.find('%', at + 1))
      name.insert(at + 1, "25");
    return name;
  }

  std::string_view argument() {
    const std::optional<std::string_view> word = token();
    if (!word) fail(keyword_, "this catalog entry is incomplete");
    return word.value_or("");
  }

  /// The rest of the text is passed over.
  std::nullopt_t fail(Span where, const char* message) {
    if (!error_) error_.emplace(Rule::BadCatalog, where, message);
    at_ = text_.size();
    return std::nullopt;
  }

  std::optional<std::string_view> token() {
    for (;;) {
      start_ = at_ = skip_space(text_, at_);
      if (at_ == text_.size()) return std::nullopt;
      if (!text_.substr(at_).starts_with("--")) break;
      enclosed("--", "this comment in a catalog has no closing \"--\"");
    }
    if (text_.substr(at_).starts_with("“") || text_.substr(at_).starts_with("‘")) {
      return fail(file_.whole().part(at_, 1),
                  "this is a curly quote; a catalog needs a straight \" or '");
    }
    if (is_quote(text_[at_]))
      return enclosed(text_.substr(at_, 1), "this quoted text in a catalog is not closed");
    while (at_ < text_.size() && !is_space(text_[at_])) ++at_;
    return text_.substr(start_, at_ - start_);
  }

  std::optional<std::string_view> enclosed(std::string_view delimiter, const char* complaint) {
    const std::size_t begin = at_ + delimiter.size();
    const std::size_t end = text_.find(delimiter, begin);
    if (end == npos) return fail(file_.whole().part(at_, delimiter.size()), complaint);
    at_ = end + delimiter.size();
    return text_.substr(begin, end - begin);
  }

  const Source& file_;
  std::string_view text_;
  std::string base_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  Span keyword_;
  CatalogEntry::Override overrides_ = CatalogEntry::Override::AsLastResort;
  std::vector<CatalogEntry> entries_;
  std::optional<Diagnostic> error_;
};

}  // namespace

CatalogEntries read_sgml_catalog(const Source& file) { return SgmlCatalogReader(file).read(); }

}  // namespace dtdcheck::core
