// `explain`, from what is asked for to the text. Both functions throw std::runtime_error if that
// cannot be given, as for an element that is not declared.
#pragma once

#include <tl/expected.hpp>

#include "check/checker.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

enum class ExplainFormat : std::uint8_t { Text, Svg, Html, Dot };

struct ExplainRequest {
  ExplainFormat format = ExplainFormat::Text;
  Colour colour = Colour::Off;
};

/// Or else why the DTD or the model could not be read.
using Explained = tl::expected<std::string, Report>;

/// `name` is an element, or a parameter entity as `%name;`. Without one, these are the reference
/// pages, which are HTML.
[[nodiscard]] Explained explain_dtd(const Checker& checker, const Input& input,
                                    const std::optional<std::string>& name,
                                    const ExplainRequest& request);
[[nodiscard]] Explained explain_lone_model(std::string_view model, const LoadOptions& options,
                                           const ExplainRequest& request);

}  // namespace dtdcheck::core
