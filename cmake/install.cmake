include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dtdcheck)
install(TARGETS dtdcheck)
install(TARGETS dtdcheck_library EXPORT dtdcheck FILE_SET HEADERS INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT dtdcheck NAMESPACE dtdcheck:: FILE dtdcheckConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(dtdcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/dtdcheckConfigVersion.cmake DESTINATION ${package_folder})

# The wheel's two binaries.
install(TARGETS dtdcheck dtdcheck_binding DESTINATION . COMPONENT wheel EXCLUDE_FROM_ALL)

# What goes with the program in any form.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME manual)
install(FILES docs/dtdcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} FILES_MATCHING PATTERN *.md)
install(FILES scripts/completions/dtdcheck.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME dtdcheck)
install(FILES scripts/completions/dtdcheck.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions RENAME _dtdcheck)
install(FILES scripts/completions/dtdcheck.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
