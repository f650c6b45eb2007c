// Joins Paho C++ to a copy of Paho C that does no tracing: see cmake/untraced_paho.cmake.
#ifdef ZERK_UNTRACED_PAHO

#include <MQTTAsync.h>

#include <cstdlib>

extern "C" {

void StackTrace_entry(const char* /*name*/, int /*line*/, int /*level*/) {}
void StackTrace_exit(const char* /*name*/, int /*line*/, void* /*result*/, int /*level*/) {}
void Log(int /*level*/, int /*number*/, const char* /*format*/, ...) {}

/// Zeroed, as Paho's own is.
void* mymalloc(char* /*file*/, int /*line*/, std::size_t size) { return std::calloc(1, size); }
void* myrealloc(char* /*file*/, int /*line*/, void* block, std::size_t size) { return std::realloc(block, size); }
void myfree(char* /*file*/, int /*line*/, void* block) { std::free(block); }

// The archive hides its functions from Paho C++, so the program offers these in their names. A signature that differs
// from Paho's header does not compile.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FORWARD(name, parameters, arguments) \
  decltype(name) untraced_##name;            \
  auto name parameters->decltype(untraced_##name arguments) { return untraced_##name arguments; }
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
FORWARD(MQTTAsync_connect, (MQTTAsync a, const MQTTAsync_connectOptions* b), (a, b))
FORWARD(MQTTAsync_createWithOptions, (MQTTAsync* a, const char* b, const char* c, int d, void* e, MQTTAsync_createOptions* f), (a, b, c, d, e, f))
FORWARD(MQTTAsync_destroy, (MQTTAsync* a), (a))
FORWARD(MQTTAsync_disconnect, (MQTTAsync a, const MQTTAsync_disconnectOptions* b), (a, b))
FORWARD(MQTTAsync_free, (void* a), (a))
FORWARD(MQTTAsync_freeMessage, (MQTTAsync_message** a), (a))
FORWARD(MQTTAsync_isConnected, (MQTTAsync a), (a))
FORWARD(MQTTAsync_malloc, (size_t a), (a))
FORWARD(MQTTAsync_reconnect, (MQTTAsync a), (a))
FORWARD(MQTTAsync_sendMessage, (MQTTAsync a, const char* b, const MQTTAsync_message* c, MQTTAsync_responseOptions* d), (a, b, c, d))
FORWARD(MQTTAsync_setCallbacks, (MQTTAsync a, void* b, MQTTAsync_connectionLost* c, MQTTAsync_messageArrived* d, MQTTAsync_deliveryComplete* e), (a, b, c, d, e))
FORWARD(MQTTAsync_setConnected, (MQTTAsync a, void* b, MQTTAsync_connected* c), (a, b, c))
FORWARD(MQTTAsync_setConnectionLostCallback, (MQTTAsync a, void* b, MQTTAsync_connectionLost* c), (a, b, c))
FORWARD(MQTTAsync_setDisconnected, (MQTTAsync a, void* b, MQTTAsync_disconnected* c), (a, b, c))
FORWARD(MQTTAsync_setMessageArrivedCallback, (MQTTAsync a, void* b, MQTTAsync_messageArrived* c), (a, b, c))
FORWARD(MQTTAsync_setUpdateConnectOptions, (MQTTAsync a, void* b, MQTTAsync_updateConnectOptions* c), (a, b, c))
FORWARD(MQTTAsync_strerror, (int a), (a))
FORWARD(MQTTAsync_subscribe, (MQTTAsync a, const char* b, int c, MQTTAsync_responseOptions* d), (a, b, c, d))
FORWARD(MQTTAsync_subscribeMany, (MQTTAsync a, int b, char* const* c, const int* d, MQTTAsync_responseOptions* e), (a, b, c, d, e))
FORWARD(MQTTAsync_unsubscribe, (MQTTAsync a, const char* b, MQTTAsync_responseOptions* c), (a, b, c))
FORWARD(MQTTAsync_unsubscribeMany, (MQTTAsync a, int b, char* const* c, MQTTAsync_responseOptions* d), (a, b, c, d))
FORWARD(MQTTProperties_add, (MQTTProperties* a, const MQTTProperty* b), (a, b))
FORWARD(MQTTProperties_copy, (const MQTTProperties* a), (a))
FORWARD(MQTTProperties_free, (MQTTProperties* a), (a))
FORWARD(MQTTProperties_getPropertyAt, (MQTTProperties* a, MQTTPropertyCodes b, int c), (a, b, c))
FORWARD(MQTTProperty_getType, (MQTTPropertyCodes a), (a))
FORWARD(MQTTReasonCode_toString, (MQTTReasonCodes a), (a))
// clang-format on
#undef FORWARD
}

#endif
