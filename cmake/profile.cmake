# Profile-guided optimisation, for scripts/release. DTDCHECK_PROFILE is "generate" or "use".
#
# Only the folders that read DTDs and documents are compiled twice. Their options are given to the
# units of the unity build, as a source file with options of its own would be left out of those.
if(DTDCHECK_PROFILE STREQUAL generate)
  set(guiding -fprofile-generate)
  target_link_options(dtdcheck_core INTERFACE -fprofile-generate)
else()
  # What the training never ran is still compiled for speed.
  set(guiding -fprofile-use -fprofile-partial-training -Werror=missing-profile)
endif()
foreach(folder IN ITEMS src/base/text src/syntax grammar src/dtd/entity src/dtd/subset
    src/document/validate src/document/xml src/document/sgml)
  string(MAKE_C_IDENTIFIER ${folder} group)
  set_source_files_properties(${PROJECT_BINARY_DIR}/CMakeFiles/dtdcheck_core.dir/Unity/unity_${group}_cxx.cxx
    PROPERTIES COMPILE_OPTIONS "${guiding}")
endforeach()
