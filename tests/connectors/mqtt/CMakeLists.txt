zerk_tests(mqtt connectors_mqtt spdlog::spdlog)
