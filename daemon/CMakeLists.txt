find_package(CLI11 REQUIRED)
pkg_check_modules(SYSTEMD REQUIRED IMPORTED_TARGET libsystemd)

zerk_layer(daemon)
target_link_libraries(daemon PUBLIC scheduler config storage connectors Boost::json spdlog::spdlog Threads::Threads
  PRIVATE CLI11::CLI11 PkgConfig::SYSTEMD)
target_compile_definitions(daemon PRIVATE ZERK_VERSION="${PROJECT_VERSION}")

add_executable(zerk main.cpp)
target_link_libraries(zerk PRIVATE daemon)
set_target_properties(zerk PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
