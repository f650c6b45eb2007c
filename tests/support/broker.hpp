#pragma once

#include <csignal>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/process.hpp"

namespace zerk::test {

/// A private broker process on a free loopback port.
class Broker {
 public:
  virtual ~Broker() = default;

  int port() const { return port_; }
  std::string url() const { return "tcp://127.0.0.1:" + std::to_string(port_); }
  /// Since the last start.
  std::string log() const { return process_->err(); }
  /// SIGSTOP makes a broker that hangs.
  void signal(int number) const { process_->signal(number); }

  void stop(int signal_number = SIGTERM);
  void start();

  /// At QoS 1; returns once the broker has it.
  void publish(const std::string& topic, const std::string& payload, bool retained = false) const;
  /// One message for each line, over one connection.
  void publish_lines(const std::string& topic, const std::vector<std::string>& lines) const;
  /// The retained message of a topic, if there is one.
  std::optional<std::string> retained(const std::string& topic) const;

  /// The command line of mosquitto_pub or mosquitto_sub for this broker.
  std::vector<std::string> command(const std::string& program, const std::vector<std::string>& arguments) const;

 protected:
  Broker() = default;

  Scratch files_;
  /// Like Mosquitto, the program must log a line that ends in " running", and "ID QOS FILTER" for each subscription.
  std::vector<std::string> program_;

 private:
  int port_ = free_port();
  std::optional<Process> process_;
};

struct Heard {
  std::string topic;
  std::string payload;
  bool retained = false;
};

/// Collects what is published under a filter, from construction on.
class Subscriber {
 public:
  Subscriber(const Broker& broker, const std::string& filter);

  std::vector<Heard> messages() const;
  /// Waits for at least `count`, then returns all there are, which may be fewer.
  std::vector<Heard> wait_for(std::size_t count, Patience patience = usual_patience) const;

 private:
  std::string id_;
  Process process_;
};

}  // namespace zerk::test
