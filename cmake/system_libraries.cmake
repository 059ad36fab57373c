# The libraries of a POSIX system.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(LibXml2 2.9 REQUIRED)
find_package(Iconv REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(tl-expected 1.0 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(dtdcheck_highway REQUIRED libhwy>=1.0)  # Only its headers: see classify.cpp.
pkg_check_modules(dtdcheck_utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(dtdcheck_toml REQUIRED IMPORTED_TARGET tomlplusplus>=3.3)
pkg_check_modules(dtdcheck_archive REQUIRED libarchive>=3.4)
pkg_check_modules(dtdcheck_isal libisal)

add_library(dtdcheck_dependencies INTERFACE)
target_include_directories(dtdcheck_dependencies SYSTEM INTERFACE
  ${dtdcheck_highway_INCLUDE_DIRS} ${dtdcheck_archive_INCLUDE_DIRS} ${dtdcheck_isal_INCLUDE_DIRS})
target_link_libraries(dtdcheck_dependencies INTERFACE Boost::headers LibXml2::LibXml2 Iconv::Iconv
  fmt::fmt tl::expected nlohmann_json::nlohmann_json PkgConfig::dtdcheck_utf8proc ${CMAKE_DL_LIBS})
add_library(dtdcheck_program_dependencies INTERFACE)
target_link_libraries(dtdcheck_program_dependencies INTERFACE CLI11::CLI11 PkgConfig::dtdcheck_toml)

# Has a source file load its library on first use, except in a target that sets LINKS_LIBRARIES.
function(dtdcheck_load_on_first_use source library)
  set_property(SOURCE src/base/resolve/${source} PROPERTY COMPILE_DEFINITIONS
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:LINKS_LIBRARIES>>>:DTDCHECK_SHARED_LIBRARY=\"${library}\">")
endfunction()

dtdcheck_load_on_first_use(libarchive.cpp libarchive.so.13)
dtdcheck_load_on_first_use(isal_inflater.cpp libisal.so.2)
# A shared libxml2 goes by the name of the version whose headers were found.
file(REAL_PATH ${LIBXML2_LIBRARY} libxml_path)
string(REGEX MATCH "libxml2\\.so\\.[0-9]+" libxml_file ${libxml_path})
if(libxml_file)
  dtdcheck_load_on_first_use(libxml_functions.cpp ${libxml_file})
  target_link_options(dtdcheck_dependencies INTERFACE LINKER:--as-needed)
endif()

if(dtdcheck_isal_FOUND)
  set(unwanted_sources "(_windows|/without_isal)\\.cpp$")
else()
  set(unwanted_sources "(_windows|/isal_inflater)\\.cpp$")
endif()
