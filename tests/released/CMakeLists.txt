# The real binary against the stored description of each release. It needs Node.js, but no package from npm.
add_custom_target(released_tests)
add_dependencies(released_tests zerk)
add_dependencies(all_tests released_tests)

file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
add_test(NAME released COMMAND ${ZERK_NODE} --test ${scripts})
set_tests_properties(released PROPERTIES ENVIRONMENT "ZERK_BINARY=$<TARGET_FILE:zerk>;${sanitizer_options}" TIMEOUT 1200)
