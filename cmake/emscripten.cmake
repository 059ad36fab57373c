# The toolchain with which scripts/release builds for WebAssembly: conda-forge's Emscripten.
cmake_path(SET build_folder NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../build)
set(DTDCHECK_BUNDLED_LIBRARIES ${build_folder}/libraries/wasm)
set(CMAKE_FIND_ROOT_PATH ${DTDCHECK_BUNDLED_LIBRARIES})
file(GLOB own_toolchain ${build_folder}/conda/emscripten/lib/emscripten-*/cmake/Modules/Platform/Emscripten.cmake)
include(${own_toolchain})
set(CMAKE_CXX_FLAGS_INIT "-msimd128 -fwasm-exceptions")
# Linking CMake's trial programs would build a set of system libraries that nothing else uses.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
