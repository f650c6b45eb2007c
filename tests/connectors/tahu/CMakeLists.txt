zerk_tests(tahu connectors_payloads)

add_custom_target(tahu_client COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR} -P
                                      ${PROJECT_SOURCE_DIR}/cmake/node_modules.cmake)
add_dependencies(tahu_tests tahu_client)
