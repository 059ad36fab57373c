# The toolchain with which scripts/release builds for Linux: conda-forge's GCC, with the headers and
# libraries of an old GNU C library. CMAKE_SYSTEM_PROCESSOR must be given.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CMAKE_SYSTEM_PROCESSOR)
set(machine ${CMAKE_SYSTEM_PROCESSOR})
cmake_path(SET build_folder NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../build)
set(tools ${build_folder}/conda/gcc-${machine})
set(CMAKE_C_COMPILER ${tools}/bin/${machine}-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${tools}/bin/${machine}-conda-linux-gnu-g++)
# Unlike Debian's, this compiler does not harden what it builds unless it is asked to.
foreach(language C CXX)
  set(CMAKE_${language}_FLAGS_INIT "-fPIC -fstack-protector-strong -ffunction-sections -fdata-sections")
endforeach()
set(DTDCHECK_BUNDLED_LIBRARIES ${build_folder}/libraries/linux-${machine})
set(CMAKE_FIND_ROOT_PATH ${DTDCHECK_BUNDLED_LIBRARIES} ${tools}/${machine}-conda-linux-gnu/sysroot)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
