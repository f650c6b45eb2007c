find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)

zerk_layer(connectors_payloads)
target_link_libraries(connectors_payloads PUBLIC config connectors_mqtt PRIVATE simdjson::simdjson ZLIB::ZLIB)
