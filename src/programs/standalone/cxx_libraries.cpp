// fmt and toml++, of which Debian has no static libraries.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

#define TOML_HEADER_ONLY 0
#define TOML_IMPLEMENTATION
#include <toml++/toml.h>

/// Naming an inline function has it compiled here, for the files that see only its declaration.
[[gnu::used]] std::string (*const kCompiledFormatter)(fmt::string_view,
                                                      fmt::format_args) = &fmt::vformat;
