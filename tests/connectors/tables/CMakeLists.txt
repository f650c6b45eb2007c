zerk_tests(tables connectors_tables)
