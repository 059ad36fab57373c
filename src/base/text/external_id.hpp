// How a declaration names a file. Finding that file is for base/resolve/.
#pragma once

#include <optional>
#include <string>

#include "base/text/naming.hpp"
#include "base/text/source.hpp"

namespace dtdcheck::core {

struct ExternalId {
  std::optional<std::string> public_id;  ///< With its white space collapsed.
  std::optional<std::string> system_id;
};

/// An external entity or DTD, as its declaration names it.
struct ExternalRequest {
  enum class Role : std::uint8_t { Dtd, ParameterEntity, GeneralEntity, Include };

  Role role = Role::Dtd;
  Syntax syntax = Syntax::Xml;
  std::string name;
  ExternalId id;
  std::string base;  ///< The file that declares it.
  Provenance base_provenance = Provenance::Local;
  Span span;
};

}  // namespace dtdcheck::core
