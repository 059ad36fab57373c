// Where the publishers of well-known DTDs keep them. Their documents often name only a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/text/external_id.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::optional<std::string> publishers_address(const ExternalId& id);
/// Where it could be downloaded from: its own address if it is one, and then its publisher's.
[[nodiscard]] std::vector<std::string> web_addresses_of(const ExternalId& id);
/// Whether a DTD's text quotes this public identifier, as most do in their first comment.
[[nodiscard]] bool quotes_public_id(std::string_view text, std::string_view public_id);

}  // namespace dtdcheck::core
