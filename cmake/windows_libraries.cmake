# The libraries that scripts/windows-libraries has built, all to be linked in.
add_library(dtdcheck_dependencies INTERFACE)
foreach(name xml2 archive utf8proc)
  find_library(${name}_library lib${name}.a REQUIRED)
  target_link_libraries(dtdcheck_dependencies INTERFACE ${${name}_library})
endforeach()
find_path(library_headers utf8proc.h REQUIRED)
target_include_directories(dtdcheck_dependencies SYSTEM INTERFACE ${library_headers})
target_compile_definitions(dtdcheck_dependencies INTERFACE
  _WIN32_WINNT=0x0A00 LIBXML_STATIC LIBARCHIVE_STATIC UTF8PROC_STATIC)
# GCC cannot align the stack for wide vectors on Windows.
target_compile_options(dtdcheck_dependencies INTERFACE -Wa,-mbig-obj,-muse-unaligned-vector-move)
target_link_libraries(dtdcheck_dependencies INTERFACE ZLIB::ZLIB)
target_link_options(dtdcheck_dependencies INTERFACE -static -s LINKER:--gc-sections)

add_library(dtdcheck_program_dependencies INTERFACE)
target_compile_definitions(dtdcheck_program_dependencies INTERFACE TOML_ENABLE_WINDOWS_COMPAT=0 TOML_HEADER_ONLY=0)

set(unwanted_sources "(_posix|/isal_inflater)\\.cpp$")
