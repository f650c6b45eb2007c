# What `cmake --install` and the package put on a machine.
include(GNUInstallDirs)

set(man_page ${CMAKE_CURRENT_BINARY_DIR}/zerk.1)
set(completion ${CMAKE_CURRENT_BINARY_DIR}/zerk.bash)
add_custom_command(OUTPUT ${man_page} ${completion} DEPENDS zerk
  COMMAND zerk man > ${man_page}
  COMMAND zerk completion > ${completion})
add_custom_target(shell_files ALL DEPENDS ${man_page} ${completion})

install(TARGETS zerk)
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME zerk)
install(FILES zerk.service zerk@.service zerk-backup.service zerk-backup.timer zerk-backup@.service zerk-backup@.timer
  DESTINATION lib/systemd/system)
install(FILES zerk.sysusers DESTINATION lib/sysusers.d RENAME zerk.conf)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_BINARY_DIR}/zerk.toml mosquitto.conf mosquitto.acl DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
