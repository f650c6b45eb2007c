zerk_tests(e2e storage Boost::json)
add_dependencies(e2e_tests zerk test_node_modules)
target_compile_definitions(e2e_tests PRIVATE ZERK_PROGRAM="$<TARGET_FILE:zerk>")
