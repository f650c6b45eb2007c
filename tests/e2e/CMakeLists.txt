zerk_tests(e2e storage Boost::json fault_plan)
add_dependencies(e2e_tests zerk faults test_node_modules)
target_compile_definitions(e2e_tests PRIVATE ZERK_PROGRAM="$<TARGET_FILE:zerk>")
