#include "tests/support/broker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <stdexcept>

#include "scheduler/core/text.hpp"

namespace zerk::test {
namespace {

/// Hexadecimal keeps any payload on one line.
constexpr const char* heard_format = "%r %x %t";

std::vector<Heard> parse_heard(std::string_view lines) {
  std::vector<Heard> all;
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos; lines.remove_prefix(end + 1)) {
    const std::size_t gap = lines.find(' ', 2);
    Heard heard{.topic = std::string(lines.substr(gap + 1, end - gap - 1)), .retained = lines[0] == '1'};
    for (std::size_t i = 2; i < gap; i += 2) {
      heard.payload += static_cast<char>(std::stoi(std::string(lines.substr(i, 2)), nullptr, 16));
    }
    all.push_back(std::move(heard));
  }
  return all;
}

std::string output_of(const std::vector<std::string>& command, const std::string& input = "") {
  const auto finished = run(command, {.input = input});
  if (finished.status != 0) throw std::runtime_error(fmt::format("{} failed: {}", join(command, " "), finished.err));
  return finished.out;
}

std::string next_subscriber_id() {
  static std::atomic<int> count = 0;
  return fmt::format("test-subscriber-{}", ++count);
}

}  // namespace

void Broker::start() {
  process_.emplace(program_);
  const auto ready = [this] { return log().find(" running\n") != std::string::npos; };
  eventually([&] { return ready() || !process_->running(); });
  if (!ready()) throw std::runtime_error("the broker did not start: " + log());
}

void Broker::stop(int signal_number) {
  // Mosquitto 2.0 forgets a signal that comes just after it logs "running", so the signal is repeated.
  const auto stops = [&] {
    process_->signal(signal_number);
    return process_->wait(std::chrono::seconds(1)).has_value();
  };
  if (!eventually(stops)) throw std::runtime_error("the broker did not stop: " + log());
}

std::vector<std::string> Broker::command(const std::string& program, const std::vector<std::string>& arguments) const {
  std::vector<std::string> line{program, "-h", "127.0.0.1", "-p", std::to_string(port_), "-q", "1"};
  line.insert(line.end(), arguments.begin(), arguments.end());
  return line;
}

void Broker::publish(const std::string& topic, const std::string& payload, bool retained) const {
  auto line = command("mosquitto_pub", {"-t", topic, payload.empty() ? "-n" : "-s"});
  if (retained) line.emplace_back("-r");
  output_of(line, payload);
}

void Broker::publish_lines(const std::string& topic, const std::vector<std::string>& lines) const {
  // mosquitto_pub knows its last message by a 16-bit id, and would leave early once the ids had wrapped.
  constexpr std::size_t most_at_once = 50'000;
  for (std::size_t from = 0; from < lines.size(); from += most_at_once) {
    const auto part = std::span(lines).subspan(from, std::min(most_at_once, lines.size() - from));
    output_of(command("mosquitto_pub", {"-t", topic, "-l"}), join(part, "\n") + "\n");
  }
}

std::optional<std::string> Broker::retained(const std::string& topic) const {
  // The marker's message comes second, so its arrival shows that there is no other.
  const std::string marker = "test-support/marker";
  publish(marker, "end", true);
  const auto first =
      parse_heard(output_of(command("mosquitto_sub", {"-t", topic, "-t", marker, "-C", "1", "-F", heard_format})));
  publish(marker, "", true);
  return first.at(0).topic == marker ? std::nullopt : std::optional(first[0].payload);
}

Subscriber::Subscriber(const Broker& broker, const std::string& filter)
    : id_(next_subscriber_id()),
      process_(broker.command("mosquitto_sub", {"-i", id_, "-c", "-t", filter, "-F", heard_format})) {
  const auto subscribed = fmt::format("{} 1 {}\n", id_, filter);
  if (!eventually([&] { return broker.log().find(subscribed) != std::string::npos; })) {
    throw std::runtime_error("mosquitto_sub did not subscribe: " + process_.err());
  }
}

std::vector<Heard> Subscriber::messages() const { return parse_heard(process_.out()); }

std::vector<Heard> Subscriber::wait_for(std::size_t count, Patience patience) const {
  eventually([&] { return static_cast<std::size_t>(std::ranges::count(process_.out(), '\n')) >= count; }, patience);
  return messages();
}

}  // namespace zerk::test
