zerk_tests(api daemon)
