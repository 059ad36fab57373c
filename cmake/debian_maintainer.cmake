# CPack runs this first. The maintainer is whoever makes the package, unless CPACK_PACKAGE_CONTACT says.
# A build folder from an earlier release still has the placeholder in its cache.
if(CPACK_PACKAGE_CONTACT AND NOT CPACK_PACKAGE_CONTACT MATCHES "<dtdcheck@example.org>")
  return()
endif()

function(find_identity variable environment git_key)
  set(value "$ENV{${environment}}")
  if(value STREQUAL "")
    execute_process(COMMAND git -C ${CMAKE_CURRENT_LIST_DIR} config ${git_key}
      OUTPUT_VARIABLE value OUTPUT_STRIP_TRAILING_WHITESPACE)
  endif()
  if(value STREQUAL "")
    message(FATAL_ERROR "The package needs a maintainer: set ${environment}, or git's ${git_key}")
  endif()
  set(${variable} "${value}" PARENT_SCOPE)
endfunction()

find_identity(name DEBFULLNAME user.name)
find_identity(address DEBEMAIL user.email)
set(CPACK_PACKAGE_CONTACT "${name} <${address}>")
