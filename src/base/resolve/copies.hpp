// Telling apart files that all have the name that an identifier ends with.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

/// Those whose paths share the longest end with the identifier's, in their order. Of several with
/// the same text, only the first is kept; `text_of` is asked only if there is a choice.
[[nodiscard]] std::vector<std::string> fittest_copies(
    std::string_view system_id, std::vector<std::string> paths,
    const std::function<std::string(const std::string&)>& text_of);

/// Whether the two part at folders with different numbers, as "v2/a.dtd" and "v1/a.dtd" do.
[[nodiscard]] bool is_other_version(std::string_view system_id, const std::string& path);

}  // namespace dtdcheck::core
