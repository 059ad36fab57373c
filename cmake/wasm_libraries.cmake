# The toolchain with which scripts/release-libraries builds for WebAssembly: Emscripten's Clang and C library,
# without emcc. The libraries link hundreds of trial programs, and emcc would take most of a second for each.
cmake_path(SET build_folder NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../build)
set(tools ${build_folder}/conda/emscripten)
file(GLOB CMAKE_SYSROOT ${tools}/lib/emscripten-*/cache/sysroot)
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_C_COMPILER ${tools}/bin/clang)
set(CMAKE_C_COMPILER_TARGET wasm32-unknown-emscripten)
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_FIND_ROOT_PATH ${build_folder}/libraries/wasm)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

# What the C library leaves to JavaScript may stay undefined, but a function that it lacks must not.
set(system_libraries ${CMAKE_SYSROOT}/lib/wasm32-emscripten)
set(imports ${build_folder}/libraries/wasm/imports)
if(NOT EXISTS ${imports})
  execute_process(COMMAND ${tools}/bin/llvm-nm --undefined-only --just-symbol-name ${system_libraries}/libc.a
    OUTPUT_FILE ${imports} COMMAND_ERROR_IS_FATAL ANY)
endif()
set(CMAKE_EXE_LINKER_FLAGS_INIT "-nostdlib -Wl,--no-entry,--no-gc-sections,--allow-undefined-file=${imports} \
  -L${system_libraries} -lc -ldlmalloc -lcompiler_rt")
