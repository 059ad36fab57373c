#include "programs/setup/web_address.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "base/text/chars.hpp"

namespace dtdcheck::core::setup {
namespace {

constexpr std::uint16_t usual_port(bool is_secure) { return is_secure ? 443 : 80; }

bool is_plain_host(std::string_view host) {
  if (host.starts_with('['))
    return host.find(':') != npos && host.size() > 3 &&
           host.find_first_not_of("0123456789abcdef:.", 1) == host.size() - 1 &&
           host.ends_with(']');
  return !host.empty() && !host.starts_with('.') && std::ranges::all_of(host, [](char c) {
    return is_letter(c) || is_digit(c) || c == '-' || c == '.' || c == '_';
  });
}

std::string escaped_target(std::string_view target) {
  std::string escaped = target.starts_with('/') ? "" : "/";
  for (const char c : target) {
    const bool is_plain =
        is_letter(c) || is_digit(c) || std::string_view("/-._~%?=&+,;:@!$*()").find(c) != npos;
    escaped += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte_of(c));
  }
  return escaped;
}

/// So many bytes, the highest first.
std::uint64_t number_at(const platform::IpAddress& address, std::size_t at, std::size_t size) {
  std::uint64_t number = 0;
  for (std::size_t i = at; i < at + size; ++i) number = number << 8U | address.at(i);
  return number;
}

bool is_ipv4(const platform::IpAddress& address) {
  return number_at(address, 0, 8) == 0 && number_at(address, 8, 4) == 0xFFFF;
}

/// By IANA's registry of special-purpose addresses (RFC 6890).
bool is_public_ipv4(std::uint64_t address) {
  struct Block {
    std::uint32_t start;
    unsigned bits;
  };
  constexpr auto kSpecial = std::to_array<Block>({
      {0x00000000, 8},   // This network.
      {0x0A000000, 8},   // Private.
      {0x64400000, 10},  // A carrier's own.
      {0x7F000000, 8},   // Loopback.
      {0xA9FE0000, 16},  // Link-local.
      {0xAC100000, 12},  // Private.
      {0xC0000000, 24},  // Protocol assignments.
      {0xC0A80000, 16},  // Private.
      {0xC6120000, 15},  // Benchmarks.
      {0xE0000000, 3},   // Multicast, and reserved.
  });
  return std::ranges::none_of(
      kSpecial, [&](Block block) { return (address ^ block.start) >> (32 - block.bits) == 0; });
}

}  // namespace

std::optional<WebAddress> WebAddress::parse(std::string_view text) {
  WebAddress address;
  address.is_secure = starts_ignoring_case(text, "https://");
  if (!address.is_secure && !starts_ignoring_case(text, "http://")) return std::nullopt;
  text = text.substr(0, text.find('#')).substr(text.find("//") + 2);
  std::string_view authority = text.substr(0, text.find_first_of("/?"));
  address.target = escaped_target(text.substr(authority.size()));
  address.port = usual_port(address.is_secure);
  if (const std::size_t colon = authority.rfind(':'); colon != npos && !authority.ends_with(']')) {
    const char* end = authority.data() + authority.size();
    const auto [last, error] = std::from_chars(authority.data() + colon + 1, end, address.port);
    if (error != std::errc() || last != end || address.port == 0) return std::nullopt;
    authority = authority.substr(0, colon);
  }
  address.host = lower(authority);
  return is_plain_host(address.host) ? std::optional(address) : std::nullopt;
}

std::string WebAddress::authority() const {
  return port == usual_port(is_secure) ? host : fmt::format("{}:{}", host, port);
}

std::string WebAddress::text() const {
  return fmt::format("{}://{}{}", is_secure ? "https" : "http", authority(), target);
}

bool is_among(const WebAddress& address, const std::vector<std::string>& allowed) {
  return std::ranges::any_of(allowed, [&](const std::string& host) {
    return equal_ignoring_case(host, address.host) ||
           equal_ignoring_case(host, fmt::format("{}:{}", address.host, address.port));
  });
}

bool is_local_name(std::string_view host) {
  constexpr auto kLocalDomains = std::to_array<std::string_view>(
      {".localhost", ".localdomain", ".local", ".internal", ".lan", ".corp", ".home.arpa"});
  if (host.ends_with('.')) host.remove_suffix(1);
  return host.find_first_of(".:") == npos ||
         std::ranges::any_of(kLocalDomains,
                             [&](std::string_view domain) { return host.ends_with(domain); });
}

bool is_public(const platform::IpAddress& address) {
  const bool is_nat64 = number_at(address, 0, 8) == 0x0064FF9B00000000;
  if (is_ipv4(address) || is_nat64) return is_public_ipv4(number_at(address, 12, 4));
  const bool is_6to4 = number_at(address, 0, 2) == 0x2002;
  if (is_6to4) return is_public_ipv4(number_at(address, 2, 4));
  const bool is_teredo = number_at(address, 0, 4) == 0x20010000;
  return address[0] >> 5U == 1 && !is_teredo;  // Only 2000::/3 is global.
}

std::string host_of(const platform::IpAddress& address) {
  if (is_ipv4(address))
    return fmt::format("{}.{}.{}.{}", address[12], address[13], address[14], address[15]);
  std::string text;
  for (std::size_t at = 0; at < address.size(); at += 2)
    text += fmt::format("{}{:x}", at == 0 ? '[' : ':', number_at(address, at, 2));
  return text + ']';
}

}  // namespace dtdcheck::core::setup
