zerk_tests(storage storage)
