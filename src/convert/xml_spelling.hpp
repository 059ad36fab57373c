// SGML's names and tokens as XML has them. Where SGML ignores case, XML needs one spelling.
#pragma once

#include <unordered_map>

#include "dtd/setting.hpp"

namespace dtdcheck::core {

/// Each character that XML's names cannot hold becomes `_x0024_`, with its code, as in SQL/XML.
/// Different names stay different.
[[nodiscard]] std::string as_xml_name(std::string_view name);

/// `SYSTEM "..."` or `PUBLIC "..." "..."`. What XML does not allow there is escaped as in a URI.
[[nodiscard]] std::string xml_identifier(const ExternalId& id);

class XmlSpelling {
 public:
  explicit XmlSpelling(EntityScope entities)
      : entities_(entities), naming_(entities.dtd->dialect->naming) {}

  /// For a value that is not CDATA. The result lasts until the next call.
  [[nodiscard]] std::string_view tokens(const Attribute& attribute, std::string_view value);
  /// As it is declared, since XML DTDs keep the capitals of GIF. Any other is in small letters.
  [[nodiscard]] std::string notation(std::string_view name) const;

 private:
  enum class IdNumber : std::uint32_t {};

  /// As the document first has it, which keeps links to it from outside whole.
  void add_id(std::string_view id);

  EntityScope entities_;
  const Naming& naming_;
  NameTable<IdNumber, NarrowSlot> ids_;  // In small letters.
  std::unordered_map<IdNumber, std::string> with_capitals_;
  std::string result_;
};

}  // namespace dtdcheck::core
