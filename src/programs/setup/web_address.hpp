// Addresses on the web, and which of them a repository's files may make the program contact.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/platform/network.hpp"

namespace dtdcheck::core::setup {

struct WebAddress {
  /// Only http and https, with a plain host and no user. curl is given what text() makes of the
  /// parts, so it cannot take the address for another than the one that was judged.
  [[nodiscard]] static std::optional<WebAddress> parse(std::string_view text);
  [[nodiscard]] std::string text() const;
  /// With the port, unless that is the usual one.
  [[nodiscard]] std::string authority() const;

  bool is_secure = false;
  std::string host;  ///< In lower case. An IPv6 address has its brackets.
  std::uint16_t port = 0;
  std::string target;  ///< The path and the query, escaped.
};

/// `allowed` has hosts, each with or without a port.
[[nodiscard]] bool is_among(const WebAddress& address, const std::vector<std::string>& allowed);
/// Whether it can only be that of a machine on the user's own network, as "wiki" or "nas.local".
[[nodiscard]] bool is_local_name(std::string_view host);
/// False for loopback, private, link-local, multicast and reserved addresses, however wrapped.
[[nodiscard]] bool is_public(const platform::IpAddress& address);
/// As a host in an address.
[[nodiscard]] std::string host_of(const platform::IpAddress& address);

}  // namespace dtdcheck::core::setup
