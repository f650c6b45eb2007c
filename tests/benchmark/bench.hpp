#pragma once

#include <random>
#include <thread>

#include "scheduler/core/names.hpp"
#include "tests/support/installation.hpp"

namespace zerk::test {

struct Outbound {
  std::string topic;
  std::string payload;
};
using Traffic = std::vector<Outbound>;

/// Speaks just enough MQTT 3.1.1 to publish at QoS 1 without waiting for each acknowledgement, so that it takes little
/// from the two cores that it shares with what is measured.
class Firehose {
 public:
  explicit Firehose(const Mosquitto& broker);
  ~Firehose();

  /// Returns once the broker has them all.
  void send(std::span<const Outbound> messages);

 private:
  void write_all(std::string_view bytes) const;
  void await_bytes(std::size_t count) const;

  int socket_;
};

class Timer {
 public:
  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// How many times each case runs: $RUNS, or 3.
int runs();
double percentile(std::vector<double> figures, double share);
inline double median(const std::vector<double>& figures) { return percentile(figures, 0.5); }
void report(std::string_view what, const std::string& figure, std::string_view target = "");

/// Points P0, P1… with the tags T<n>.speed and T<n>.temp after `tag_prefix`. None is near its order.
std::string large_register(int points, std::string_view tag_prefix = "");
/// A noisy 32-bit float, as a PLC holds it. Even tags are speeds, and odd ones temperatures.
float sensor_value(int tag, std::mt19937& random);
std::string tag_name(int tag);
/// One value of every tag at `time`, a thousand in each message.
void add_kepware_scan(Traffic& traffic, int tags, Time time, std::mt19937& random);
inline constexpr std::string_view kepware_source = "[[source]]\nformat = \"kepware\"\ntopic = \"gw\"\n";

/// Polls seldom enough to cost little.
void await_readings(const Installation& site, double count);
double peak_resident_mb(pid_t pid);
double cpu_seconds(pid_t pid);
/// Of all the child processes that have ended.
double children_cpu_seconds();

}  // namespace zerk::test
