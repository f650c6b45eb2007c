zerk_tests(access daemon)
add_dependencies(access_tests zerk)
target_compile_definitions(access_tests PRIVATE ZERK_BINARY="$<TARGET_FILE:zerk>")
