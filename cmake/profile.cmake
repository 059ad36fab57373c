# Profile-guided optimisation, for scripts/release. DTDCHECK_PROFILE is "generate" or "use". Only the
# readers are compiled twice.
if(DTDCHECK_PROFILE STREQUAL generate)
  dtdcheck_compile_readers_with(-fprofile-generate)
  target_link_options(dtdcheck_core INTERFACE -fprofile-generate)
else()
  # What the training never ran is still compiled for speed.
  dtdcheck_compile_readers_with(-fprofile-use -fprofile-partial-training -Werror=missing-profile)
endif()
