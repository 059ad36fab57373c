# The one module that is the command, the language server and the library. It comes without
# Emscripten's JavaScript: javascript/src/engine.ts gives it all that it imports.
target_sources(dtdcheck PRIVATE src/bindings/c_interface.cpp src/programs/wasm/exports.cpp
  $<TARGET_OBJECTS:dtdcheck_cxx_libraries>)
set_target_properties(dtdcheck PROPERTIES SUFFIX .wasm UNITY_BUILD OFF)
target_link_libraries(dtdcheck PRIVATE dtdcheck_api)
target_link_options(dtdcheck PRIVATE --oformat=wasm --no-entry -sSTANDALONE_WASM
  -sEXPORTED_FUNCTIONS=_malloc,_free,_dtdcheck_ask,_dtdcheck_free
  # With no more than this, the sum of two sizes cannot overflow.
  -sINITIAL_MEMORY=96MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB
  # There are no threads, so the one stack must do for the highest limits: see stack_for(). It lies
  # first, so that it cannot grow into the data.
  -sSTACK_SIZE=80MB LINKER:--stack-first,--strip-all
  # Any more would run Binaryen, and conda-forge's is too old for this Emscripten.
  -O1)
