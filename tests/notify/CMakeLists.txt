zerk_tests(notify daemon)
