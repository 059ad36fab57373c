// libxml2 parses the file, but its catalog module is not used: that would open what `nextCatalog`
// names by itself, URLs included, and cannot say where an error is.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/resolve/catalog.hpp"
#include "base/resolve/identifier.hpp"
#include "base/resolve/libxml.hpp"
#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {
namespace {

using EntryKind = CatalogEntry::Kind;

struct EntryForm {
  std::string_view element;
  EntryKind kind;
  const char* key;
  const char* target;
};

constexpr auto kEntryForms = std::to_array<EntryForm>({
    {"public", EntryKind::Public, "publicId", "uri"},
    {"system", EntryKind::System, "systemId", "uri"},
    {"rewriteSystem", EntryKind::RewriteSystem, "systemIdStartString", "rewritePrefix"},
    {"systemSuffix", EntryKind::SystemSuffix, "systemIdSuffix", "uri"},
    {"delegatePublic", EntryKind::DelegatePublic, "publicIdStartString", "catalog"},
    {"delegateSystem", EntryKind::DelegateSystem, "systemIdStartString", "catalog"},
    {"uri", EntryKind::Uri, "name", "uri"},
    {"rewriteURI", EntryKind::RewriteUri, "uriStartString", "rewritePrefix"},
    {"uriSuffix", EntryKind::UriSuffix, "uriSuffix", "uri"},
    {"delegateURI", EntryKind::DelegateUri, "uriStartString", "catalog"},
    {"nextCatalog", EntryKind::NextCatalog, "catalog", "catalog"},
});

std::optional<std::string> attribute_of(const xmlNode* element, const char* name) {
  xmlChar* value = libxml().xmlGetProp(element, xml_text(name));
  return value == nullptr ? std::nullopt : std::optional(take_string(value));
}

std::string_view namespace_of(const xmlNode* element) {
  return element->ns == nullptr ? "" : view_of(element->ns->href);
}

class XmlCatalogReader {
 public:
  explicit XmlCatalogReader(const Source& file) : file_(file), text_(with_line_feeds(file.text)) {
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (text_[at] == '\n') line_starts_.push_back(at + 1);
    }
  }

  CatalogEntries read() {
    const auto [document, error] = parse_tree(text_, XML_PARSE_BIG_LINES);
    if (error) return error_at(error->first, "the catalog is not well-formed: " + error->second);
    const xmlNode* root = libxml().xmlDocGetRootElement(document.get());
    if (root == nullptr || view_of(root->name) != "catalog")
      return error_at(1, "this is not a catalog: its root must be <catalog>");
    return visit(root, file_.path, CatalogEntry::Override::Yes).map([&] {
      return std::move(entries_);
    });
  }

 private:
  // libxml2 bounds the depth.
  Result<> visit(const xmlNode* element, std::string base, CatalogEntry::Override overrides) {
    if (const auto moved = attribute_of(element, "base")) base = resolve_reference(*moved, base);
    if (const auto prefer = attribute_of(element, "prefer")) {
      overrides = prefer == "system" ? CatalogEntry::Override::No : CatalogEntry::Override::Yes;
    }
    const std::string_view name = view_of(element->name);
    if (name == "catalog" || name == "group") {
      for (const xmlNode* child = element->children; child != nullptr; child = child->next) {
        // An element of another namespace is passed over, with all that it holds (section 6.2).
        if (child->type != XML_ELEMENT_NODE || namespace_of(child) != namespace_of(element))
          continue;
        if (Result<> visited = visit(child, base, overrides); !visited) return visited;
      }
    }
    const auto form = std::ranges::find(kEntryForms, name, &EntryForm::element);
    if (form == kEntryForms.end()) return {};
    const auto key = attribute_of(element, form->key);
    const auto target = attribute_of(element, form->target);
    const long line = libxml().xmlGetLineNo(element);
    // These are mostly for other tools, so an error in one does no harm here.
    if ((!key || !target) && upper(name).find("URI") != npos) return {};
    if (!key || !target)
      return error_at(line, fmt::format("<{}> needs the attribute \"{}\"", name,
                                        key ? form->target : form->key));
    const bool is_public =
        form->kind == EntryKind::Public || form->kind == EntryKind::DelegatePublic;
    entries_.push_back({form->kind,
                        form->kind == EntryKind::NextCatalog ? ""
                        : is_public                          ? collapse_space(*key)
                                                             : percent_decode(*key),
                        *target, base, overrides, line_span(line),
                        attribute_of(element, "withPublicId")});
    return {};
  }

  [[nodiscard]] Span line_span(long line) const {
    const auto index =
        static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(line, 1, std::ssize(line_starts_)) - 1);
    return file_.whole().from(skip_space(text_, line_starts_[index]));
  }

  [[nodiscard]] tl::unexpected<Diagnostic> error_at(long line, std::string message) const {
    return failure({Rule::BadCatalog, line_span(line), std::move(message)});
  }

  const Source& file_;
  std::string text_;
  std::vector<std::size_t> line_starts_{0};
  std::vector<CatalogEntry> entries_;
};

}  // namespace

CatalogEntries read_xml_catalog(const Source& file) { return XmlCatalogReader(file).read(); }

}  // namespace dtdcheck::core
