// What the standalone program needs that Debian has no static library for, or none of a fit size.
#define FMT_HEADER_ONLY
#include <fmt/format.h>
#include <libxml/xmlversion.h>

#define TOML_HEADER_ONLY 0
#define TOML_IMPLEMENTATION
#include <toml++/toml.h>

/// Naming an inline function has it compiled here, for the files that see only its declaration.
[[gnu::used]] std::string (*const kCompiledFormatter)(fmt::string_view,
                                                      fmt::format_args) = &fmt::vformat;

#ifdef LIBXML_ICU_ENABLED
#include <unicode/utypes.h>

// ICU's tables take 30 MB, and libxml2 never opens them, as it is given only UTF-8.
extern "C" const char U_ICUDATA_ENTRY_POINT[64] = {};
#endif
