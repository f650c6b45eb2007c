zerk_tests(notify daemon)
add_dependencies(notify_tests zerk)
target_compile_definitions(notify_tests PRIVATE ZERK_BINARY="$<TARGET_FILE:zerk>")
