find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

zerk_layer(connectors_payloads)
target_link_libraries(connectors_payloads PUBLIC config connectors_mqtt
                      PRIVATE simdjson::simdjson PkgConfig::utf8proc ZLIB::ZLIB)
