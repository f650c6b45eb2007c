zerk_tests(config config)
