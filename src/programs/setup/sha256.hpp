// SHA-256 (FIPS 180-4). It is written out so that no run has to load a library of cryptography.
#pragma once

#include <string>
#include <string_view>

namespace dtdcheck::core::setup {

/// In hexadecimal, as sha256sum prints it.
[[nodiscard]] std::string sha256(std::string_view bytes);

}  // namespace dtdcheck::core::setup
