zerk_tests(access daemon)
