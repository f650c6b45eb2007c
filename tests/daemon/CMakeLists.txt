zerk_tests(daemon daemon)
