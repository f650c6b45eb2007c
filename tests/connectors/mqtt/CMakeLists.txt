zerk_tests(mqtt connectors_mqtt spdlog::spdlog)
add_dependencies(mqtt_tests test_node_modules)
