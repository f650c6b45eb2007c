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

set(licences ${CMAKE_INSTALL_DOCDIR}/licences)
install(FILES ${ZERK_WEB_LICENCES} DESTINATION ${licences} RENAME web-app.txt)

# These libraries are compiled into the program, wholly or in large part, and their licences ask for a notice with
# each copy. Those of Boost, fmt and tl::expected do not. Each notice is taken from the Debian package that was used.
set(compiled_in cli11 protozero simdjson spdlog sqlitecpp tomlplusplus)
if(ZERK_UNTRACED_PAHO)
  list(APPEND compiled_in paho-mqtt)
endif()
foreach(library IN LISTS compiled_in)
  file(REAL_PATH /usr/share/doc/lib${library}-dev/copyright notice)
  if(EXISTS ${notice})
    install(FILES ${notice} DESTINATION ${licences} RENAME ${library}.txt)
  else()
    install(CODE "message(WARNING \"The licence of ${library} was not found: add it before you pass zerk on\")")
  endif()
endforeach()
