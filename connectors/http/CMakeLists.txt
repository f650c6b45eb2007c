find_package(OpenSSL REQUIRED)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)

zerk_layer(connectors_http)
target_link_libraries(connectors_http PUBLIC config
                      PRIVATE Boost::json OpenSSL::SSL PkgConfig::sodium spdlog::spdlog Threads::Threads)
