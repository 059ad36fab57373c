// A content model on its own, as `explain --model` and the library take one.
#pragma once

#include <memory>
#include <optional>

#include "base/text/limits.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// A DTD that declares one element with this model, unless its errors say why not. Without a syntax
/// it is XML if it can be, and SGML otherwise.
[[nodiscard]] std::shared_ptr<const Dtd> load_lone_model(std::string_view model,
                                                         std::optional<Syntax> syntax,
                                                         const Limits& limits);

/// What XML asks of a model that it rejects, to end a sentence.
[[nodiscard]] std::string objection_of_xml(std::string_view model, const Limits& limits);

}  // namespace dtdcheck::core
