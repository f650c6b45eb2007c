find_package(OpenSSL REQUIRED)

zerk_layer(connectors_http)
target_link_libraries(connectors_http PUBLIC config PRIVATE Boost::json OpenSSL::SSL spdlog::spdlog Threads::Threads)
