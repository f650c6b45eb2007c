find_package(PahoMqttCpp REQUIRED)
find_package(OpenSSL REQUIRED)

zerk_layer(connectors_mqtt)
target_link_libraries(connectors_mqtt PUBLIC config PRIVATE PahoMqttCpp::paho-mqttpp3 OpenSSL::SSL spdlog::spdlog
                                                            Threads::Threads)
zerk_link_untraced_paho(connectors_mqtt ${CMAKE_CURRENT_SOURCE_DIR}/untraced_paho.cpp)
