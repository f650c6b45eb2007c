#pragma once
// How a request to a broker ends: 0 is success, a positive code is the broker's refusal, and a negative one is a
// failure below MQTT.

#include <string>

namespace zerk {

/// The reason codes of MQTT 5 that zerk acts on.
inline constexpr int mqtt_not_authorised = 0x87;
inline constexpr int mqtt_packet_too_large = 0x95;
inline constexpr int mqtt_retain_not_supported = 0x9A;
inline constexpr int mqtt_qos_not_supported = 0x9B;

/// Describes a refusal code from the broker, for a message to the user.
std::string describe_mqtt_code(int code);

}  // namespace zerk
