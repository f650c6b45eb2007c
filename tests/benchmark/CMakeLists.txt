# Not a test: scripts/benchmark runs it.
find_package(SQLite3 REQUIRED)

add_executable(zerk_benchmark)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
zerk_sources_by_subfolder(zerk_benchmark ${sources})
zerk_embed(zerk_benchmark five_years five_years.sql)
zerk_embed(zerk_benchmark aged_requests aged_requests.txt)
target_link_libraries(zerk_benchmark PRIVATE test_support scheduler Boost::json SQLite::SQLite3)
target_compile_options(zerk_benchmark PRIVATE -O1)
target_compile_definitions(zerk_benchmark PRIVATE ZERK_PROGRAM="$<TARGET_FILE:zerk>")
set_target_properties(zerk_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_dependencies(zerk_benchmark zerk)
