# The libraries of a POSIX system.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(LibXml2 2.9 REQUIRED)
find_package(LibArchive 3.4 REQUIRED)
find_package(Iconv REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(tl-expected 1.0 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(dtdcheck_highway REQUIRED libhwy>=1.0)  # Only its headers: see classify.cpp.
pkg_check_modules(dtdcheck_utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(dtdcheck_isal libisal)

# The system's fmt may have been compiled for another C++ library.
block()
  set(CMAKE_REQUIRED_LIBRARIES fmt::fmt)
  check_cxx_source_compiles("#include <fmt/format.h>\nint main() { return fmt::format(\"{}\", 1).empty(); }"
    DTDCHECK_FMT_LINKS)
endblock()

target_include_directories(dtdcheck_dependencies SYSTEM INTERFACE
  ${dtdcheck_highway_INCLUDE_DIRS} ${dtdcheck_isal_INCLUDE_DIRS})
target_link_libraries(dtdcheck_dependencies INTERFACE Boost::headers LibXml2::LibXml2 LibArchive::LibArchive
  Iconv::Iconv tl::expected nlohmann_json::nlohmann_json PkgConfig::dtdcheck_utf8proc ${CMAKE_DL_LIBS}
  $<IF:$<BOOL:${DTDCHECK_FMT_LINKS}>,fmt::fmt,fmt::fmt-header-only>)
set(program_dependencies CLI11::CLI11)
set(fmt_headers $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)

# A shared library is loaded by the name of the version that was found, which `variable` is set to.
# One that has no such name, as on a Mac, is linked in the usual way.
function(load_if_shared variable source library)
  file(REAL_PATH "${library}" path)
  string(REGEX MATCH "lib[^/]+\\.so\\.[0-9]+" name "${path}")
  if(name)
    dtdcheck_load_on_first_use(${source} ${name})
    target_link_options(dtdcheck_dependencies INTERFACE LINKER:--as-needed)
  endif()
  set(${variable} "${name}" PARENT_SCOPE)
endfunction()

load_if_shared(libxml_file libxml_functions.cpp ${LIBXML2_LIBRARY})
load_if_shared(libarchive_file libarchive.cpp ${LibArchive_LIBRARY})
if(dtdcheck_isal_FOUND)
  load_if_shared(isal_file isal_inflater.cpp ${dtdcheck_isal_LINK_LIBRARIES})
endif()

if(isal_file)
  set(unwanted_sources "(_windows|_wasm|/without_isal)\\.cpp$")
else()
  set(unwanted_sources "(_windows|_wasm|/isal_inflater)\\.cpp$")
endif()
