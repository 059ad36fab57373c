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

find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
if(WIN32)
  include(cmake/windows_libraries.cmake)
else()
  include(cmake/system_libraries.cmake)
endif()

# Compiles each folder as one unit, so that its headers are read once.
function(dtdcheck_add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "${unwanted_sources}")
    string(MAKE_C_IDENTIFIER ${folder} group)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

add_library(dtdcheck_core STATIC)
dtdcheck_add_folders(dtdcheck_core
  src/base/platform src/base/text src/base/resolve src/base/bulk src/model src/syntax grammar
  src/dtd src/dtd/entity src/dtd/subset src/dtd/load src/dtd/lint src/dtd/diff
  src/repair/content src/repair/advice src/repair/apply src/repair/models
  src/document/validate src/document/xinclude src/document/xml src/document/sgml
  src/check src/report src/report/explain src/programs/lsp src/programs/setup)
# Highway includes the first again for each instruction set. Boost.Graph, in the second, hides a
# function that Boost's disjoint sets need. Each of the others has a library of its own to load.
set_source_files_properties(src/document/xml/classify.cpp src/model/orbits.cpp src/base/resolve/libarchive.cpp
  src/base/resolve/libxml_functions.cpp src/base/resolve/isal_inflater.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Not for a release: clang-tidy reads that build's commands, and there a missing #include must show.
if(NOT CMAKE_BUILD_TYPE STREQUAL Release)
  target_precompile_headers(dtdcheck_core PRIVATE <algorithm> <deque> <functional> <map>
    <memory> <mutex> <set> <unordered_map> <unordered_set> <variant> <fmt/format.h> <tl/expected.hpp>)
endif()
target_include_directories(dtdcheck_core PUBLIC src .)
target_compile_definitions(dtdcheck_core PUBLIC DTDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(dtdcheck_core PUBLIC dtdcheck_dependencies ZLIB::ZLIB Threads::Threads)

add_library(dtdcheck_program OBJECT)
dtdcheck_add_folders(dtdcheck_program src/programs/cli)
target_link_libraries(dtdcheck_program PUBLIC dtdcheck_core dtdcheck_program_dependencies)
add_executable(dtdcheck)
target_link_libraries(dtdcheck PRIVATE dtdcheck_program)
if(WIN32)
  target_sources(dtdcheck PRIVATE src/programs/standalone/cxx_libraries.cpp)
  return()  # Only the program is built there.
endif()

# Shared, so that programs that use it need none of its dependencies' headers.
add_library(dtdcheck_library SHARED src/dtdcheck/dtdcheck.cpp)
add_library(dtdcheck::dtdcheck ALIAS dtdcheck_library)
set_target_properties(dtdcheck_library PROPERTIES
  OUTPUT_NAME dtdcheck EXPORT_NAME dtdcheck VERSION ${PROJECT_VERSION} SOVERSION 0)
target_sources(dtdcheck_library PUBLIC FILE_SET HEADERS BASE_DIRS src FILES src/dtdcheck/dtdcheck.hpp)
target_compile_features(dtdcheck_library PUBLIC cxx_std_17)
target_link_libraries(dtdcheck_library PRIVATE dtdcheck_core)

# Loading the C++ libraries would be an eighth of a short run.
add_library(dtdcheck_cxx_libraries OBJECT EXCLUDE_FROM_ALL src/programs/standalone/cxx_libraries.cpp)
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
