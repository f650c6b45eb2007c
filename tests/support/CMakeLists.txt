zerk_layer(test_support)
target_sources(test_support PRIVATE main.cpp)
target_link_libraries(test_support PUBLIC scheduler Catch2::Catch2 rapidcheck Threads::Threads)
target_compile_definitions(test_support PRIVATE ZERK_SUPPORT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
