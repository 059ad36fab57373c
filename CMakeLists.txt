cmake_minimum_required(VERSION 3.25)
project(dtdcheck VERSION 0.1.0 DESCRIPTION "Linter and validator for SGML and XML DTDs" LANGUAGES C CXX)

option(DTDCHECK_TESTS "Build the tests and benchmarks" OFF)
option(DTDCHECK_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(DTDCHECK_INSTALL "Add the install and package rules" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-Wall -Wextra -Wconversion)

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(LibXml2 2.9 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(tl-expected 1.0 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(dtdcheck_highway REQUIRED libhwy>=1.0)  # Only its headers: see classify.cpp.
pkg_check_modules(dtdcheck_utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(dtdcheck_toml REQUIRED IMPORTED_TARGET tomlplusplus>=3.3)
pkg_check_modules(dtdcheck_archive REQUIRED libarchive>=3.4)  # Only its headers: see libarchive.cpp.
pkg_check_modules(dtdcheck_isal libisal)  # The same.

# Compiles each folder as one unit, so that its headers are read once.
function(dtdcheck_add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    string(MAKE_C_IDENTIFIER ${folder} group)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

add_library(dtdcheck_core STATIC)
dtdcheck_add_folders(dtdcheck_core
  src/text src/model src/markup grammar src/resolve src/dtd src/entity src/syntax src/subset src/load
  src/validate src/xml src/xinclude src/sgml src/bulk
  src/lint src/fix src/advice src/diff src/check src/report src/lsp)
# Highway includes the first again for each instruction set. Boost.Graph, in the second, hides a
# function that Boost's disjoint sets need.
# The standalone program has its own copies of the files that load a library at run time.
set(library_loaders src/resolve/libarchive.cpp src/resolve/libxml_functions.cpp)
set_source_files_properties(src/xml/classify.cpp src/model/orbits.cpp ${library_loaders}
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Not for a release: clang-tidy reads that build's commands, and there a missing #include must show.
if(NOT CMAKE_BUILD_TYPE STREQUAL Release)
  target_precompile_headers(dtdcheck_core PRIVATE <algorithm> <deque> <filesystem> <functional> <map>
    <memory> <mutex> <set> <unordered_map> <unordered_set> <variant> <fmt/core.h> <tl/expected.hpp>)
endif()
target_include_directories(dtdcheck_core PUBLIC src .)
target_include_directories(dtdcheck_core SYSTEM PRIVATE ${dtdcheck_highway_INCLUDE_DIRS} ${dtdcheck_archive_INCLUDE_DIRS})
target_compile_definitions(dtdcheck_core PUBLIC DTDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(dtdcheck_core PUBLIC
  Boost::headers LibXml2::LibXml2 ZLIB::ZLIB Iconv::Iconv Threads::Threads fmt::fmt
  tl::expected nlohmann_json::nlohmann_json PkgConfig::dtdcheck_utf8proc ${CMAKE_DL_LIBS})
# A shared libxml2 is loaded on first use, by the name of the version whose headers were found.
file(REAL_PATH ${LIBXML2_LIBRARY} libxml_path)
string(REGEX MATCH "libxml2\\.so\\.[0-9]+" libxml_file ${libxml_path})
if(libxml_file)
  target_compile_definitions(dtdcheck_core PRIVATE DTDCHECK_LIBXML_FILE="${libxml_file}")
  target_link_options(dtdcheck_core INTERFACE LINKER:--as-needed)
endif()
if(dtdcheck_isal_FOUND)
  target_compile_definitions(dtdcheck_core PRIVATE DTDCHECK_HAS_ISAL)
  target_include_directories(dtdcheck_core SYSTEM PRIVATE ${dtdcheck_isal_INCLUDE_DIRS})
endif()

# Shared, so that programs that use it need none of its dependencies' headers.
add_library(dtdcheck_library SHARED src/dtdcheck/dtdcheck.cpp)
add_library(dtdcheck::dtdcheck ALIAS dtdcheck_library)
set_target_properties(dtdcheck_library PROPERTIES
  OUTPUT_NAME dtdcheck EXPORT_NAME dtdcheck VERSION ${PROJECT_VERSION} SOVERSION 0)
target_sources(dtdcheck_library PUBLIC FILE_SET HEADERS BASE_DIRS src FILES src/dtdcheck/dtdcheck.hpp)
target_compile_features(dtdcheck_library PUBLIC cxx_std_17)
target_link_libraries(dtdcheck_library PRIVATE dtdcheck_core)

add_library(dtdcheck_program OBJECT)
dtdcheck_add_folders(dtdcheck_program src/cli)
target_link_libraries(dtdcheck_program PUBLIC dtdcheck_core CLI11::CLI11 PkgConfig::dtdcheck_toml)
add_executable(dtdcheck)
target_link_libraries(dtdcheck PRIVATE dtdcheck_program)

# Loading the C++ libraries would be an eighth of a short run.
add_library(dtdcheck_cxx_libraries OBJECT EXCLUDE_FROM_ALL src/standalone/cxx_libraries.cpp)
target_include_directories(dtdcheck_cxx_libraries SYSTEM PRIVATE
  ${dtdcheck_toml_INCLUDE_DIRS} $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
set(static_runtime -static-libstdc++ -static-libgcc LINKER:--gc-sections,--as-needed)
target_link_options(dtdcheck_cxx_libraries INTERFACE ${static_runtime})
include(CheckLinkerFlag)
check_linker_flag(CXX "${static_runtime}" DTDCHECK_STATIC_RUNTIME)
if(DTDCHECK_STATIC_RUNTIME AND CMAKE_BUILD_TYPE STREQUAL Release)
  target_link_libraries(dtdcheck PRIVATE dtdcheck_cxx_libraries)
endif()

if(DTDCHECK_INSTALL)
  include(cmake/install.cmake)
  include(cmake/standalone.cmake)
endif()
if(DTDCHECK_TESTS OR DTDCHECK_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
