# Debian wants a changelog, and it and the manual page compressed. CPack runs this on the staged files.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${share}/doc/dtdcheck/changelog
  "dtdcheck (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
  "  * Built from the project's repository, whose history lists the changes.\n\n"
  " -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")
file(CHMOD ${share}/doc/dtdcheck/changelog PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
execute_process(COMMAND gzip -9n ${share}/doc/dtdcheck/changelog ${share}/man/man1/dtdcheck.1
  COMMAND_ERROR_IS_FATAL ANY)
