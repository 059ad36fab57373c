#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace dtdcheck::core {

using Json = nlohmann::ordered_json;

/// One line of ASCII. Bytes that are not UTF-8, as a file name may have, become U+FFFD.
inline std::string dump(const Json& value) {
  return value.dump(-1, ' ', true, Json::error_handler_t::replace);
}

/// An object without its closing brace, so that a long last member can be streamed after it.
inline std::string dump_unclosed(const Json& object) {
  std::string text = dump(object);
  text.pop_back();
  return text;
}

}  // namespace dtdcheck::core
