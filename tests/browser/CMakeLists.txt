# Chromium drives the real binary. Each file is a test of its own, and starts its own servers.
add_custom_target(browser_tests COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR} -P
                                        ${PROJECT_SOURCE_DIR}/cmake/node_modules.cmake)
add_dependencies(browser_tests zerk)
add_dependencies(all_tests browser_tests)

file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME browser_${name} COMMAND ${ZERK_NODE} --test ${script})
  set_tests_properties(browser_${name} PROPERTIES ENVIRONMENT ZERK_BINARY=$<TARGET_FILE:zerk> TIMEOUT 1200)
endforeach()
