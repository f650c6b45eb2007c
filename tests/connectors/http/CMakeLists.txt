zerk_tests(http connectors_http)
