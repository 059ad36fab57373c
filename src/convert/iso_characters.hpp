// The characters that ISO 8879 (annex D) and ISO 9573-13 give names to.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dtdcheck::core {

/// In UTF-8, for an SDATA entity's text, such as "[mdash ]". A few names take two characters.
[[nodiscard]] std::optional<std::string> characters_for_sdata(std::string_view text);

}  // namespace dtdcheck::core
