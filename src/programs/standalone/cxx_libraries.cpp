// fmt, of which Debian has no static library.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

/// Naming an inline function has it compiled here, for the files that see only its declaration.
[[gnu::used]] std::string (*const kCompiledFormatter)(fmt::string_view,
                                                      fmt::format_args) = &fmt::vformat;
