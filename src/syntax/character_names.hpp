// The names that HTML and ISO 8879 give to common characters, which authors use out of habit.
#pragma once

#include <optional>
#include <string_view>

namespace dtdcheck::core {

[[nodiscard]] std::optional<char32_t> character_named(std::string_view name);

}  // namespace dtdcheck::core
