// An SGML document's structure in other forms, and a DTD as one file.
#pragma once

#include "convert/output.hpp"
#include "document/validate/structure.hpp"

namespace dtdcheck::core {

/// The format of sgmls and onsgmls, up to the line that says that the document conforms.
[[nodiscard]] std::unique_ptr<StructureSink> make_esis_writer(const DocumentType& type,
                                                              const Resolver& resolver,
                                                              Output& output);
inline constexpr std::string_view kEsisOfConformance = "C\n";

/// Adds a warning to the body's diagnostics for each thing that XML has no form for.
[[nodiscard]] std::unique_ptr<StructureSink> make_xml_writer(Body& body, const Resolver& resolver,
                                                             Output& output);

/// The DTD must have been read whole. Its result names files as they are seen from `path`.
void write_flat_dtd(const Dtd& dtd, const std::string& path, const Limits& limits, Output& output);

}  // namespace dtdcheck::core
