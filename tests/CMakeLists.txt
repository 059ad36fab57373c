add_library(dtdcheck_test_support STATIC)
dtdcheck_add_folders(dtdcheck_test_support support)
target_include_directories(dtdcheck_test_support PUBLIC .)
target_link_libraries(dtdcheck_test_support PUBLIC dtdcheck_core)
# Under a sanitizer the exhaustive and the random tests would take far too long.
target_compile_definitions(dtdcheck_test_support PRIVATE $<$<CONFIG:Sanitize>:DTDCHECK_SAMPLE>)

# Without libFuzzer the targets are only compiled, so that they are still checked.
if(DTDCHECK_FUZZERS)
  add_executable(dtdcheck_fuzzer)
  target_link_options(dtdcheck_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(dtdcheck_fuzzer OBJECT)
  target_compile_options(dtdcheck_fuzzer PRIVATE -O0)
endif()
dtdcheck_add_folders(dtdcheck_fuzzer fuzz)
target_link_libraries(dtdcheck_fuzzer PRIVATE dtdcheck_test_support)
if(NOT DTDCHECK_TESTS)
  return()
endif()

find_package(GTest REQUIRED CONFIG)
find_package(benchmark REQUIRED)
include(GoogleTest)

add_executable(dtdcheck_tests)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
target_sources(dtdcheck_tests PRIVATE ${test_sources})
set_target_properties(dtdcheck_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 32)
# Optimising the tests' own code takes far longer than it saves.
target_compile_options(dtdcheck_tests PRIVATE -O0)
target_compile_definitions(dtdcheck_tests PRIVATE
  DTDCHECK_BINARY_FOLDER="$<TARGET_FILE_DIR:dtdcheck>" DTDCHECK_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(dtdcheck_tests PRIVATE dtdcheck_test_support dtdcheck_library GTest::gmock GTest::gtest_main)
add_dependencies(dtdcheck_tests dtdcheck dtdcheck_binding)
gtest_discover_tests(dtdcheck_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
  PROPERTIES TIMEOUT 300)

add_executable(dtdcheck_benchmarks benchmarks/growth.cpp)
target_link_libraries(dtdcheck_benchmarks PRIVATE dtdcheck_test_support benchmark::benchmark_main)

# Debian's own Python has its YAML.
find_program(DTDCHECK_PYTHON python3 HINTS /usr/bin REQUIRED)
set(program $<TARGET_FILE:dtdcheck>)
set(server_test ${DTDCHECK_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/programs/lsp/server_test.py ${program})
add_test(NAME Lsp.Server COMMAND ${server_test})
add_test(NAME Fixing.LosesNothing COMMAND ${DTDCHECK_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/programs/cli/fixing_test.py ${program})
foreach(part init download)
  add_test(NAME Setup.${part} COMMAND ${DTDCHECK_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/programs/setup/${part}_test.py ${program})
endforeach()
add_test(NAME Docs.Examples COMMAND ${DTDCHECK_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/docs/examples_test.py ${program})
add_test(NAME Docs.Architecture COMMAND ${DTDCHECK_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/docs/architecture_test.py)
if(CMAKE_BUILD_TYPE STREQUAL Release)
  if(libxml_file)
    add_test(NAME StartUp.LoadsOnlyWhatIsNeeded
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/programs/cli/start_up.sh ${program} ${libxml_file})
  endif()
  add_test(NAME Lsp.Memory COMMAND ${server_test} Memory)
  set_tests_properties(Lsp.Memory PROPERTIES ENVIRONMENT DTDCHECK_WEIGHS_MEMORY=1)
  add_test(NAME Lsp.Neovim COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/programs/lsp/neovim.sh ${program})
endif()

if(DTDCHECK_INSTALL AND CMAKE_BUILD_TYPE STREQUAL Release)
  foreach(way install fetch deb python hooks released action compare)
    add_test(NAME Package.${way}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
    set_tests_properties(Package.${way} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT PYTHON=${DTDCHECK_PYTHON})
  endforeach()
  set_tests_properties(Package.action Package.deb PROPERTIES RESOURCE_LOCK build_folder)
endif()
