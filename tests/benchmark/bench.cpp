#include "bench.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/resource.h>
#include <sys/socket.h>

namespace zerk::test {
namespace {

void put_packet(std::string& out, char type, const std::string& head, std::string_view payload = "") {
  out.push_back(type);
  std::size_t length = head.size() + payload.size();
  for (; length >= 128; length >>= 7) out.push_back(static_cast<char>(length | 128));
  out.push_back(static_cast<char>(length));
  out.append(head).append(payload);
}

std::string two_bytes(std::size_t number) { return {static_cast<char>(number >> 8), static_cast<char>(number)}; }

}  // namespace

Firehose::Firehose(const Mosquitto& broker) : socket_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_in address{AF_INET, htons(broker.port()), {htonl(INADDR_LOOPBACK)}};
  const int on = 1;
  setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  if (connect(socket_, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0)
    throw std::runtime_error("no broker");
  std::string packet;
  put_packet(packet, '\x10', two_bytes(4) + "MQTT\x04\x02" + two_bytes(0) + two_bytes(0));
  write_all(packet);
  await_bytes(4);
}

Firehose::~Firehose() { close(socket_); }

void Firehose::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const auto sent = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent <= 0) throw std::runtime_error("the broker hung up");
    bytes.remove_prefix(sent);
  }
}

void Firehose::await_bytes(std::size_t count) const {
  std::string bytes(count, '\0');
  if (recv(socket_, bytes.data(), count, MSG_WAITALL) != std::ssize(bytes))
    throw std::runtime_error("the broker hung up");
}

void Firehose::send(std::span<const Outbound> messages) {
  while (!messages.empty()) {
    std::string packets;
    std::size_t count = 0;
    for (; count < messages.size() && count < 5000 && packets.size() < (4 << 20); ++count) {
      const auto& [topic, payload] = messages[count];
      put_packet(packets, '\x32', two_bytes(topic.size()) + topic + two_bytes(count + 1), payload);
    }
    write_all(packets);
    await_bytes(4 * count);
    messages = messages.subspan(count);
  }
}

int runs() {
  const char* given = std::getenv("RUNS");
  return given != nullptr ? std::stoi(given) : 3;
}

double percentile(std::vector<double> figures, double share) {
  std::ranges::sort(figures);
  return figures.at(
      std::min(figures.size() - 1, static_cast<std::size_t>(share * static_cast<double>(figures.size()))));
}

void report(std::string_view what, const std::string& figure, std::string_view target) {
  fmt::print("{:<62}{:<52}{}\n", what, figure, target.empty() ? "" : fmt::format("target: {}", target));
  std::fflush(stdout);
}

std::string tag_name(int tag) { return fmt::format("T{}.{}", tag / 2, tag % 2 == 0 ? "speed" : "temp"); }

std::string large_register(int points, std::string_view tag_prefix) {
  constexpr auto bearings = words("6309/C3", "22220 E", "6312", "NU 311 ECP");
  std::string csv = "asset,description,area,bearing,speed_rpm,temp_c,lubricant,last_service,speed_tag,temp_tag\n";
  for (int i = 0; i < points; ++i) {
    csv += fmt::format("P{0},Drive {0},Area {1},{2},1000,70,LGHP 2,{3},{4}{5},{4}{6}\n", i, i % 50, bearings[i % 4],
                       rfc3339(real_now() - (12 + i % 40) * one_day), tag_prefix, tag_name(2 * i), tag_name(2 * i + 1));
  }
  return csv;
}

float sensor_value(int tag, std::mt19937& random) {
  return tag % 2 == 0 ? std::normal_distribution<float>(1000, 10)(random)
                      : std::normal_distribution<float>(70, 2)(random);
}

void add_kepware_scan(Traffic& traffic, int tags, Time time, std::mt19937& random) {
  for (int first = 0; first < tags; first += 1000) {
    std::string payload = fmt::format(R"({{"timestamp":{},"values":[)", unix_ms(time));
    for (int tag = first; tag < std::min(tags, first + 1000); ++tag) {
      payload += fmt::format(R"({{"id":"{}","v":{},"q":true,"t":{}}},)", tag_name(tag), sensor_value(tag, random),
                             unix_ms(time) - static_cast<int>(random() % 50));
    }
    payload.back() = ']';
    traffic.push_back({"gw", payload + "}"});
  }
}

void await_readings(const Installation& site, double count) {
  for (const Timer timer; site.metric("zerk_readings_total") < count; std::this_thread::sleep_for(25ms)) {
    if (timer.seconds() > 300) throw std::runtime_error("the readings did not all arrive: " + site.daemon->err());
  }
}

double peak_resident_mb(pid_t pid) {
  const std::string status = read_file(fmt::format("/proc/{}/status", pid));
  return std::stod(status.substr(status.find("VmHWM:") + 6)) * 1024 / 1e6;
}

double children_cpu_seconds() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

double cpu_seconds(pid_t pid) {
  const std::string stat = read_file(fmt::format("/proc/{}/stat", pid));
  const auto fields = split(stat, ' ');
  return (parse_number(fields.at(13)).value() + parse_number(fields.at(14)).value()) /
         static_cast<double>(sysconf(_SC_CLK_TCK));
}

}  // namespace zerk::test
