# The program with all of this system's libraries but the C library linked into it, for the action's cache.
pkg_check_modules(dtdcheck_static QUIET libxml-2.0 libarchive libutf8proc zlib)
set(static_libraries ${dtdcheck_static_STATIC_LIBRARIES})
list(REMOVE_ITEM static_libraries m dl pthread icudata icui18n)

# Its own copies of the loaders take the place of those that load their library at run time.
add_executable(dtdcheck_standalone EXCLUDE_FROM_ALL $<TARGET_OBJECTS:dtdcheck_program>
  src/programs/standalone/no_icu_data.cpp src/base/resolve/libarchive.cpp src/base/resolve/libxml_functions.cpp)
set_target_properties(dtdcheck_standalone PROPERTIES
  OUTPUT_NAME dtdcheck RUNTIME_OUTPUT_DIRECTORY standalone UNITY_BUILD OFF LINKS_LIBRARIES ON)
target_include_directories(dtdcheck_standalone PRIVATE src)
target_include_directories(dtdcheck_standalone SYSTEM PRIVATE ${dtdcheck_static_INCLUDE_DIRS})
target_link_libraries(dtdcheck_standalone PRIVATE dtdcheck_cxx_libraries $<TARGET_FILE:dtdcheck_core>
  -Wl,-Bstatic,--start-group ${static_libraries} -Wl,--end-group,-Bdynamic Threads::Threads ${CMAKE_DL_LIBS})
target_link_options(dtdcheck_standalone PRIVATE -s)
add_dependencies(dtdcheck_standalone dtdcheck_core)
