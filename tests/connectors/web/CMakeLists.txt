zerk_tests(web connectors_web)
