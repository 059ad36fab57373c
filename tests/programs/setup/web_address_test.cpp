// Plain functions: nothing here looks a name up, or connects.
#include "programs/setup/web_address.hpp"

#include <gtest/gtest.h>

namespace dtdcheck::core::setup {
namespace {

platform::IpAddress ipv4(std::uint8_t a, std::uint8_t b, std::uint8_t c, std::uint8_t d) {
  return {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF, a, b, c, d};
}

platform::IpAddress ipv6(const std::array<std::uint16_t, 8>& groups) {
  platform::IpAddress address{};
  for (std::size_t i = 0; i < address.size(); ++i)
    address.at(i) = static_cast<std::uint8_t>(groups.at(i / 2) >> (i % 2 == 0 ? 8U : 0U));
  return address;
}

std::string as_asked(std::string_view text) {
  const std::optional<WebAddress> address = WebAddress::parse(text);
  return address ? address->text() : "refused";
}

TEST(WebAddress, IsGivenToCurlInOneSpelling) {
  EXPECT_EQ(as_asked("HTTP://Example.ORG:80"), "http://example.org/");
  EXPECT_EQ(as_asked("https://example.org:80?a=b#c"), "https://example.org:80/?a=b");
  EXPECT_EQ(as_asked("http://[2001:DB8::1]:81/a"), "http://[2001:db8::1]:81/a");
  EXPECT_EQ(as_asked("http://example.org/a b\r\n\"{é}%20"),
            "http://example.org/a%20b%0D%0A%22%7B%C3%A9%7D%20");
}

TEST(WebAddress, WhatTwoReadersMightTakeDifferentlyIsRefused) {
  for (const char* text :
       {"file:///etc/a", "ftp://example.org/a", "http:/example.org", "http://", "http://:80/",
        "http://user@example.org/", "http://example.org:80@other.org/",
        "http://example.org\\@other.org/", "http://example.org:/", "http://example.org:0/",
        "http://example.org:65536/", "http://%65xample.org/", "http://exa mple.org/", "http://../",
        "http://[fe80::1%25eth0]/", "http://[::1", "http://[]/", "http://{a,b}.org/",
        "http://é.org/"})
    EXPECT_EQ(as_asked(text), "refused") << text;
}

TEST(WebAddress, AnAllowedHostIsMatchedWhole) {
  const WebAddress address = WebAddress::parse("https://dtd.example.org/a").value();
  for (const char* host : {"dtd.example.org", "DTD.Example.org", "dtd.example.org:443"})
    EXPECT_TRUE(is_among(address, {"other.org", host})) << host;
  for (const char* host : {"example.org", "dtd.example.org:80", "dtd.example", ""})
    EXPECT_FALSE(is_among(address, {host})) << host;
}

TEST(WebAddress, SomeNamesAreLocalWithoutBeingLookedUp) {
  for (const char* host : {"localhost", "localhost.", "a.localhost", "wiki", "nas.local",
                           "a.b.internal", "2130706433"})
    EXPECT_TRUE(is_local_name(host)) << host;
  for (const char* host : {"example.org", "local.example.org", "mylocal.org.", "[2001:db8::1]"})
    EXPECT_FALSE(is_local_name(host)) << host;
}

TEST(WebAddress, OnlyPublicAddressesArePublic) {
  for (const platform::IpAddress& address : {ipv4(0, 0, 0, 0),
                                             ipv4(10, 255, 0, 1),
                                             ipv4(100, 64, 0, 1),
                                             ipv4(100, 127, 255, 255),
                                             ipv4(127, 9, 9, 9),
                                             ipv4(169, 254, 1, 1),
                                             ipv4(172, 16, 0, 0),
                                             ipv4(172, 31, 255, 255),
                                             ipv4(192, 168, 0, 1),
                                             ipv4(224, 0, 0, 1),
                                             ipv4(255, 255, 255, 255),
                                             ipv6({}),
                                             ipv6({0, 0, 0, 0, 0, 0, 0, 1}),
                                             ipv6({0, 0, 0, 0, 0, 0, 0x7F00, 1}),
                                             ipv6({0xFE80}),
                                             ipv6({0xFD00}),
                                             ipv6({0xFF02}),
                                             ipv6({0x64, 0xFF9B, 0, 0, 0, 0, 0x0A00, 1}),
                                             ipv6({0x2002, 0xC0A8, 1}),
                                             ipv6({0x2001, 0, 1})})
    EXPECT_FALSE(is_public(address)) << host_of(address);
  for (const platform::IpAddress& address :
       {ipv4(9, 255, 255, 255), ipv4(11, 0, 0, 0), ipv4(100, 128, 0, 0), ipv4(172, 15, 255, 255),
        ipv4(172, 32, 0, 0), ipv4(192, 169, 0, 1), ipv4(223, 0, 0, 1), ipv6({0x2607, 0xF220, 1}),
        ipv6({0x64, 0xFF9B, 0, 0, 0, 0, 0x0B00, 1})})
    EXPECT_TRUE(is_public(address)) << host_of(address);
  EXPECT_EQ(host_of(ipv4(11, 0, 2, 255)), "11.0.2.255");
  EXPECT_EQ(host_of(ipv6({0x2607, 0xF220, 1})), "[2607:f220:1:0:0:0:0:0]");
}

}  // namespace
}  // namespace dtdcheck::core::setup
