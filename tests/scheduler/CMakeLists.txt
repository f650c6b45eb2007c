zerk_tests(scheduler scheduler)
