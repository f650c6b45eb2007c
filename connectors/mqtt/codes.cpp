#include "connectors/mqtt/codes.hpp"

#include <fmt/core.h>
#include <mqtt/exception.h>

#include "scheduler/core/text.hpp"

namespace zerk {

std::string describe_mqtt_code(int code) {
  // MQTT 3.1.1 has five refusals of its own. Brokers answer a wrong password with either of the last two.
  switch (code) {
    case 1:
    case MQTTREASONCODE_UNSUPPORTED_PROTOCOL_VERSION: return "it does not speak this mqtt_version";
    case 2: return "it does not accept this client_id, or wants a shorter keep_alive";
    case MQTTREASONCODE_CLIENT_IDENTIFIER_NOT_VALID: return "it does not accept this client_id";
    case 3: return "server unavailable";
    case 4:
    case MQTTREASONCODE_BAD_USER_NAME_OR_PASSWORD: return "wrong user name or password";
    case 5:
    case MQTTREASONCODE_NOT_AUTHORIZED: return "not authorised (wrong user name or password, or no permission)";
    case MQTTREASONCODE_SESSION_TAKEN_OVER: return "another client connected with the same client_id";
    case MQTTREASONCODE_KEEP_ALIVE_TIMEOUT: return "it heard nothing for too long; set a shorter keep_alive";
    case MQTTREASONCODE_RETAIN_NOT_SUPPORTED: return "it retains no messages; set retain = false";
    case MQTTREASONCODE_QOS_NOT_SUPPORTED: return "it allows only QoS 0; set max_qos = 0";
    default: break;
  }
  const auto words = mqtt::exception::reason_code_str(code);
  return words.empty() ? fmt::format("code {}", code) : lower(words);
}

}  // namespace zerk
