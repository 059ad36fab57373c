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
# On Linux for Arm a char is unsigned, unlike on every other system that this is built for.
add_compile_options(-Wall -Wextra -Wconversion -fsigned-char)
# GCC would load a span's words in pairs, which stalls the processor where they were just stored.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)

include(CheckCXXSourceCompiles)
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
# Only its headers are used, as few systems have more of it, and they describe it in different ways.
find_path(DTDCHECK_TOML_HEADERS toml++/toml.h REQUIRED)
add_library(dtdcheck_dependencies INTERFACE)
target_include_directories(dtdcheck_dependencies SYSTEM INTERFACE ${DTDCHECK_TOML_HEADERS})
# An old Boost uses std::unary_function, which a new libc++ lacks.
target_compile_definitions(dtdcheck_dependencies INTERFACE BOOST_NO_CXX98_FUNCTION_BASE=)

# Has a source file load its library on first use, except in a target that sets LINKS_LIBRARIES.
function(dtdcheck_load_on_first_use source library)
  set_property(SOURCE src/base/resolve/${source} PROPERTY COMPILE_DEFINITIONS
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:LINKS_LIBRARIES>>>:DTDCHECK_SHARED_LIBRARY=\"${library}\">")
endfunction()

if(DTDCHECK_BUNDLED_LIBRARIES)
  include(cmake/bundled_libraries.cmake)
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
  src/convert src/check src/report src/report/explain src/workspace src/programs/lsp src/programs/setup)
# Highway includes the first again for each instruction set. Boost.Graph, in the second, hides a
# function that Boost's disjoint sets need. Each of the others has a library of its own to load.
set_source_files_properties(src/document/xml/classify.cpp src/model/orbits.cpp src/base/resolve/libarchive.cpp
  src/base/resolve/libxml_functions.cpp src/base/resolve/isal_inflater.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Not for the ordinary build: clang-tidy reads its commands, and there a missing #include must show.
if(NOT CMAKE_BUILD_TYPE STREQUAL Release OR CMAKE_TOOLCHAIN_FILE)
  target_precompile_headers(dtdcheck_core PRIVATE <algorithm> <deque> <functional> <map>
    <memory> <mutex> <set> <unordered_map> <unordered_set> <variant> <fmt/format.h> <tl/expected.hpp>)
endif()
target_include_directories(dtdcheck_core PUBLIC src .)
target_compile_definitions(dtdcheck_core PUBLIC DTDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(dtdcheck_core PUBLIC dtdcheck_dependencies ZLIB::ZLIB Threads::Threads)

# Loading the C++ libraries would be an eighth of a short run, and a release must not need them.
add_library(dtdcheck_cxx_libraries OBJECT EXCLUDE_FROM_ALL src/programs/standalone/cxx_libraries.cpp)
target_include_directories(dtdcheck_cxx_libraries SYSTEM PRIVATE ${fmt_headers})
target_compile_options(dtdcheck_cxx_libraries PRIVATE -w)  # Its code is all fmt's.
set(static_runtime -static-libstdc++ -static-libgcc LINKER:--gc-sections,--as-needed)
target_link_options(dtdcheck_cxx_libraries INTERFACE ${static_runtime})
block()
  set(CMAKE_REQUIRED_LINK_OPTIONS ${static_runtime})
  check_cxx_source_compiles("#include <stdexcept>\nint main() { throw std::runtime_error(\"\"); }"
    DTDCHECK_STATIC_RUNTIME)
endblock()
if(DTDCHECK_STATIC_RUNTIME AND CMAKE_BUILD_TYPE STREQUAL Release)
  set(own_cxx_libraries dtdcheck_cxx_libraries)
endif()

# For the folders that read DTDs and documents. The options are given to the units of the unity
# build, as a source file with options of its own would be left out of those.
function(dtdcheck_compile_readers_with)
  foreach(folder IN ITEMS src/base/text src/syntax grammar src/dtd/entity src/dtd/subset
      src/document/validate src/document/xml src/document/sgml)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_property(SOURCE ${PROJECT_BINARY_DIR}/CMakeFiles/dtdcheck_core.dir/Unity/unity_${group}_cxx.cxx
      APPEND PROPERTY COMPILE_OPTIONS ${ARGN})
  endforeach()
endfunction()
# In a unit so large, GCC would stop inlining before it came to calls such as starts_with("<!").
dtdcheck_compile_readers_with($<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
if(DTDCHECK_PROFILE)
  include(cmake/profile.cmake)
endif()

add_library(dtdcheck_program OBJECT)
dtdcheck_add_folders(dtdcheck_program src/programs/cli)
target_link_libraries(dtdcheck_program PUBLIC dtdcheck_core ${program_dependencies})
add_executable(dtdcheck)
target_link_libraries(dtdcheck PRIVATE dtdcheck_program ${own_cxx_libraries})
if(WIN32)
  return()  # Only the program is built there.
endif()

add_library(dtdcheck_api OBJECT)
dtdcheck_add_folders(dtdcheck_api src/dtdcheck)
target_link_libraries(dtdcheck_api PUBLIC dtdcheck_core)
if(EMSCRIPTEN)
  include(cmake/wasm.cmake)
  return()
endif()

# Shared, so that programs that use it need none of its dependencies' headers. The number in its
# file's name goes up when a struct of its header grows.
add_library(dtdcheck_library SHARED)
add_library(dtdcheck::dtdcheck ALIAS dtdcheck_library)
set_target_properties(dtdcheck_library PROPERTIES OUTPUT_NAME dtdcheck EXPORT_NAME dtdcheck SOVERSION 1)
target_sources(dtdcheck_library PUBLIC FILE_SET HEADERS BASE_DIRS src FILES src/dtdcheck/dtdcheck.hpp)
target_compile_features(dtdcheck_library PUBLIC cxx_std_17)
target_link_libraries(dtdcheck_library PRIVATE dtdcheck_api)

# What the Python package loads.
add_library(dtdcheck_binding MODULE EXCLUDE_FROM_ALL src/bindings/c_interface.cpp)
set_target_properties(dtdcheck_binding PROPERTIES SUFFIX .so UNITY_BUILD OFF)
target_link_libraries(dtdcheck_binding PRIVATE dtdcheck_api ${own_cxx_libraries})
if(NOT APPLE)
  # Its C++ library and its libxml2 must not mix with those of other modules, such as lxml's.
  file(CONFIGURE OUTPUT binding.map CONTENT "{ global: dtdcheck_*; local: *; };\n")
  target_link_options(dtdcheck_binding PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/binding.map)
endif()

if(DTDCHECK_INSTALL)
  include(cmake/install.cmake)
endif()
if(DTDCHECK_INSTALL AND NOT DTDCHECK_BUNDLED_LIBRARIES)
  include(cmake/debian.cmake)
  include(cmake/standalone.cmake)
endif()
if(DTDCHECK_TESTS OR DTDCHECK_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
