cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(DTDCHECK_URL)
  include(FetchContent)
  FetchContent_Declare(dtdcheck GIT_REPOSITORY ${DTDCHECK_URL} GIT_TAG main)
  FetchContent_MakeAvailable(dtdcheck)
else()
  find_package(dtdcheck 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE dtdcheck::dtdcheck)
