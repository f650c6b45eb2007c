find_package(CURL REQUIRED)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)

zerk_layer(connectors_notify)
target_link_libraries(connectors_notify PUBLIC config PRIVATE Boost::json CURL::libcurl PkgConfig::sodium)
