// All that a document's prolog says, and the DTD that it leads to.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/text/encoding.hpp"
#include "dtd/entity/entity_expander.hpp"

namespace dtdcheck::core {

/// What a document without a DTD says that it follows.
enum class OtherSchema : std::uint8_t { None, XmlSchema, RelaxNg, Html5, Html5AsXml };

struct DocumentType {
  [[nodiscard]] Syntax syntax() const { return dtd->dialect->syntax; }
  [[nodiscard]] EntityScope entities() const {
    return {dtd.get(), local.get(), undeclared, standalone};
  }
  /// Whether a document's content can be checked against it.
  [[nodiscard]] bool is_usable() const {
    return !dtd->declaration_order.empty() && undeclared != EntityScope::Undeclared::IsUnknown;
  }
  [[nodiscard]] bool has_error(Verdict verdict) const {
    return dtd->diagnostics.has(verdict) || (local && local->diagnostics.has(verdict));
  }
  /// Not after a syntax error that has hidden some of the DTD, as the errors would be false.
  [[nodiscard]] bool is_content_readable() const {
    return body_start_is_known &&
           !(has_error(Verdict::Malformed) && (dtd->has_gaps || (local && local->has_gaps)));
  }
  /// What is wrong with the prolog and the DTD.
  [[nodiscard]] Diagnostics diagnostics(std::size_t max_errors = 0) const {
    Diagnostics all(max_errors);
    if (local) all.add_all(local->diagnostics);
    all.add_all(dtd->diagnostics);
    // What seems wrong may be due to what could not be read.
    if (all.verdict() == Verdict::Unchecked) all.discard(Verdict::Invalid);
    return all;
  }

  /// The document itself, which is never held whole.
  [[nodiscard]] Source stream(const Input& input, Provenance provenance = Provenance::Local) const {
    Source document = Source::file(provenance, input.path, encoding.name, {});
    document.open = [input, stored = encoding] { return decode(input.open(), stored); };
    return document;
  }

  std::shared_ptr<const Dtd> dtd;  ///< Never null, but empty if there is none.
  /// The internal subset, if it declares only entities and so can leave `dtd` shared.
  std::shared_ptr<const Dtd> local;
  bool has_dtd = false;
  std::optional<FoundFile> external;  ///< The external subset.
  ExternalId id;                      ///< How the document names that.
  OtherSchema other_schema = OtherSchema::None;
  std::optional<std::string> root;
  std::optional<std::string> appinfo;  ///< From an SGML declaration that is not just its DTD's.
  Encoding encoding;
  bool standalone = false;
  bool is_xml_1_1 = false;
  EntityScope::Undeclared undeclared = EntityScope::Undeclared::IsInvalid;
  std::size_t internal_subset = SIZE_MAX;  ///< Where it starts, if there is one.
  bool body_start_is_known = false;
  std::size_t body = 0;  ///< Where the prolog reader stopped, in the decoded text.
};

}  // namespace dtdcheck::core
