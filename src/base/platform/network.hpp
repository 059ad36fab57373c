// Looking a host up. Only `init --download` does that.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace dtdcheck::core::platform {

/// IPv6, in which an IPv4 address is ::ffff:a.b.c.d.
using IpAddress = std::array<std::uint8_t, 16>;

/// None if it is not known.
[[nodiscard]] std::vector<IpAddress> addresses_of(const std::string& host);

}  // namespace dtdcheck::core::platform
