// The files that a text names, whether or not a check would come to read them.
#pragma once

#include <functional>

#include "base/resolve/resolver.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// Its external entities that hold text, also in sections that are off, and its includes. `base` is
/// the file that the text is in.
[[nodiscard]] std::vector<ExternalRequest> files_named_in(Span text, Syntax syntax,
                                                          const std::string& base);
/// The same for all that was read of a DTD.
[[nodiscard]] std::vector<ExternalRequest> files_named_by(const Dtd& dtd);

/// Shows each request to `open`, and then those in each file that it gives. It must give no file
/// twice.
void follow_named_files(std::vector<ExternalRequest> requests,
                        const std::function<std::optional<Input>(const ExternalRequest&)>& open);

/// The files that were read for a DTD.
[[nodiscard]] std::vector<std::string> files_read_by(const Dtd& dtd);
/// Those, and the modules that would be if other sections were on.
[[nodiscard]] std::vector<std::string> modules_of(const Dtd& dtd, const Resolver& resolver);

}  // namespace dtdcheck::core
